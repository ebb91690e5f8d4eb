using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs.Csv;

/// <summary>Finds the inputs among the names of one row that may be the header.</summary>
internal sealed class ColumnMatcher
{
    private static readonly string[] TimeNames = ["time", "timestamp", "datetime", "t", "utc", "date"];
    private static readonly string[] TimeUnits = ["", "s", "sec", "secs", "seconds", "ms", "us", "µs", "ns", "utc"];

    private readonly IReadOnlyList<Signal> inputs;
    private readonly LogOptions options;
    private readonly ILookup<string, int> byName;
    private readonly int[][] candidates;

    public ColumnMatcher(string[] names, IReadOnlyList<Signal> inputs, LogOptions options)
    {
        (Names, this.inputs, this.options) = (names, inputs, options);
        byName = Enumerable.Range(0, names.Length).ToLookup(column => names[column], StringComparer.OrdinalIgnoreCase);

        // Where inputs differ only in case, only the exact spelling tells them apart.
        var rivals = inputs
            .Where(input => !options.Map.ContainsKey(input.Name))
            .ToLookup(input => input.Name, StringComparer.OrdinalIgnoreCase);
        candidates =
        [
            .. inputs.Select(input =>
                options.Map.TryGetValue(input.Name, out var column)
                    ? Find(column, expectsBool: input.Type == ScalarType.Bool)
                    : Find(input.Name, rivals[input.Name].Count() > 1)
            ),
        ];
    }

    public string[] Names { get; }

    /// <summary>For each input that has one, its first column.</summary>
    public IEnumerable<int> Columns => candidates.Where(found => found.Length > 0).Select(found => found[0]);

    public bool HasAll => Array.TrueForAll(candidates, found => found.Length > 0);

    /// <summary>The column that the user named, or else the one most plainly named for time.</summary>
    public int? TimeColumn
    {
        get
        {
            if (options.TimeColumn is { } chosen)
            {
                return Find(chosen) is [var column, ..] ? column : null;
            }

            var plain = Array.ConvertAll(Names, Plain);
            return TimeNames
                .SelectMany(name => TimeUnits.Select(unit => (int?)Array.IndexOf(plain, name + unit)))
                .FirstOrDefault(column => column >= 0);
        }
    }

    public IEnumerable<LogProblem> Problems(long row)
    {
        var listing =
            $"The header has {string.Join(", ", Names.Take(12).Select(Wording.Quote))}{(Names.Length > 12 ? $" and {Names.Length - 12} more" : "")}.";
        for (var index = 0; index < inputs.Count; index++)
        {
            var (input, found) = (inputs[index].Name, candidates[index]);
            var name = options.Map.GetValueOrDefault(input, input);
            if (found.Length > 1)
            {
                yield return new(
                    TraceCodes.AmbiguousColumn,
                    row,
                    found[1] + 1,
                    $"Columns {found[0] + 1} and {found[1] + 1} both fit input '{input}'. Choose one by its number: --map \"{input}=#{found[0] + 1}\"."
                );
            }
            else if (found.Length == 0 && byName[name].Except(Columns).ToArray() is [var unclaimed, ..])
            {
                yield return new(
                    TraceCodes.AmbiguousColumn,
                    row,
                    unclaimed + 1,
                    $"Column {Wording.Quote(Names[unclaimed])} fits several inputs that differ only in case. If it is '{input}', pass --map \"{input}={Names[unclaimed]}\"."
                );
            }
            else if (found.Length == 0)
            {
                yield return new(
                    TraceCodes.MissingColumn,
                    row,
                    1,
                    $"No column {Wording.Quote(name)} for input '{input}'. {Advice(input, name)} {listing}"
                );
            }
        }

        if (options.TimeColumn is { } time && TimeColumn is null)
        {
            yield return new(TraceCodes.MissingColumn, row, 1, $"No column {Wording.Quote(time)} for --time. {listing}");
        }
    }

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private string Advice(string input, string name)
    {
        var plain = Plain(name);
        var similar = Enumerable
            .Range(0, Names.Length)
            .Except(Columns)
            .Select(column => Names[column])
            .Where(column => Plain(column).StartsWith(plain, StringComparison.Ordinal))
            .MinBy(column => column.Length);
        return similar is null
            ? $"Add it, or name it with --map {input}=COLUMN."
            : $"If it is {Wording.Quote(similar)}, pass --map \"{input}={Wording.Cut(similar, 60)}\".";
    }

    private int[] Find(string name, bool exactly = false, bool expectsBool = false)
    {
        int[] similar = [.. byName[name]];
        if (
            similar.Length == 0
            && name is ['#', .. var digits]
            && int.TryParse(digits, out var number)
            && number >= 1
            && number <= Names.Length
        )
        {
            // A log without a header would otherwise lose its first row.
            return CellParser.IsValue(Names[number - 1], expectsBool) ? [] : [number - 1];
        }

        var exact = Array.FindAll(similar, column => Names[column] == name);
        return exact.Length > 0 || exactly ? exact : similar;
    }
}
