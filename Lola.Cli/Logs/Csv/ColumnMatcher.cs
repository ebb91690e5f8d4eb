using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs.Csv;

/// <summary>Finds the inputs and the time among the names of one row that may be the header.</summary>
internal sealed class ColumnMatcher
{
    private const int MostNamesListed = 12;

    private readonly LogRequest request;
    private readonly ILookup<string, int> byName;
    private readonly int[][] candidates;

    public ColumnMatcher(string[] names, LogRequest request)
    {
        Names = names;
        this.request = request;
        byName = Enumerable.Range(0, names.Length).ToLookup(column => names[column], StringComparer.OrdinalIgnoreCase);

        // Where inputs differ only in case, only the exact spelling tells them apart.
        var rivals = request.Columns.Where(input => Mapped(input) is null).ToLookup(input => input.Name, StringComparer.OrdinalIgnoreCase);
        candidates = [.. request.Columns.Select(CandidatesOf)];

        int[] CandidatesOf(Signal input) =>
            Mapped(input) is { } column
                ? Find(column, expectsBool: input.Type == ScalarType.Bool)
                : Find(input.Name, exactly: rivals[input.Name].Count() > 1);
    }

    public string[] Names { get; }

    /// <summary>For each input that has one, its first column.</summary>
    public IEnumerable<int> Columns => candidates.Where(found => found.Length > 0).Select(found => found[0]);

    public bool HasAll => Array.TrueForAll(candidates, found => found.Length > 0);

    /// <summary>The column that the user named, or else those that are named for time, the plainest first.</summary>
    public IReadOnlyList<int> TimeColumns
    {
        get
        {
            if (request.Options.TimeColumn is { } chosen)
            {
                return [.. Find(chosen).Take(1)];
            }

            if (!request.IsTimed)
            {
                return TimeNames.LabelColumn(Names) is { } label ? [label] : [];
            }

            // A stream named t is not the time, unless nothing else is.
            var likely = TimeNames.LikelyColumns(Names).ToList();
            var unclaimed = likely.Except(Columns).Where(column => !request.Outputs.Any(output => output.Name == Names[column])).ToList();
            return unclaimed.Count > 0 ? unclaimed : [.. likely.Take(1)];
        }
    }

    private string Listing => $"The header has {Wording.Some([.. Names.Select(Wording.Quote)], MostNamesListed)}.";

    /// <summary>The columns of a name, in which <c>volts.0</c> stands for <c>volts[0]</c> too.</summary>
    public int[] Find(string name, bool exactly = false, bool expectsBool = false)
    {
        var spelling = byName.Contains(name) ? name : Dotted(name);
        int[] similar = [.. byName[spelling]];
        if (similar.Length == 0 && name is ['#', .. var digits] && int.TryParse(digits, out var number))
        {
            // A log without a header would otherwise lose its first row.
            var isName = number >= 1 && number <= Names.Length && !Spellings.IsValue(Names[number - 1], expectsBool);
            return isName ? [number - 1] : [];
        }

        var exact = Array.FindAll(similar, column => Names[column] == spelling);
        return exact.Length > 0 || exactly ? exact : similar;
    }

    public IEnumerable<LogProblem> Problems(long row) =>
        request.Columns.Select((input, index) => ProblemOf(input, candidates[index], row)).Append(TimeProblem(row)).OfType<LogProblem>();

    private static string Dotted(string name) => name.Replace('[', '.').Replace("]", "");

    // A whole record or array is mapped by the start of its columns' names.
    private string? Mapped(Signal input)
    {
        var part = request.Options.Map.Keys.Where(key => LogOptions.Names(key, input)).MaxBy(key => key.Length);
        return part is null ? null : request.Options.Map[part] + input.Name[part.Length..];
    }

    private LogProblem? ProblemOf(Signal input, int[] found, long row)
    {
        if (found is [var first, var second, ..])
        {
            var advice = $"Choose one by its number: --map \"{input}=#{first + 1}\".";
            return new(
                TraceCodes.AmbiguousColumn,
                row,
                second + 1,
                $"Columns {first + 1} and {second + 1} both fit input '{input}'. {advice}"
            );
        }

        if (found.Length == 1)
        {
            return null;
        }

        var name = Mapped(input) ?? input.Name;
        if (byName[name].Except(Columns).ToArray() is [var unclaimed, ..])
        {
            var cause = $"Column {Wording.Quote(Names[unclaimed])} fits several inputs that differ only in case.";
            return new(
                TraceCodes.AmbiguousColumn,
                row,
                unclaimed + 1,
                $"{cause} If it is '{input}', pass --map \"{input}={Names[unclaimed]}\"."
            );
        }

        return new(
            TraceCodes.MissingColumn,
            row,
            1,
            $"No column {Wording.Quote(name)} for input '{input}'. {Advice(input, name)} {Listing}"
        );
    }

    private LogProblem? TimeProblem(long row)
    {
        if (TimeColumns.Count > 0)
        {
            return null;
        }

        if (request.Options.TimeColumn is { } chosen)
        {
            return new(TraceCodes.MissingColumn, row, 1, $"No column {Wording.Quote(chosen)} for --time. {Listing}");
        }

        const string cause = "A timed run needs a time in each row, and no column is named like 'time'. Name one with --time COLUMN.";
        return request.IsTimed ? new(TraceCodes.BadTime, row, 1, $"{cause} {Listing}") : null;
    }

    private string Advice(Signal input, string name)
    {
        var plain = TimeNames.Plain(name);
        var similar = Enumerable
            .Range(0, Names.Length)
            .Except(Columns)
            .Select(column => Names[column])
            .Where(column => TimeNames.Plain(column).StartsWith(plain, StringComparison.Ordinal))
            .MinBy(column => column.Length);
        return similar is null
            ? $"Add it, or name it with --map {input}=COLUMN."
            : $"If it is {Wording.Quote(similar)}, pass --map \"{input}={Wording.Cut(similar, 60)}\".";
    }
}
