using System.Globalization;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads the cells of a row that are named as outputs or <c>triggers</c>.</summary>
internal sealed class ExpectedCells
{
    private const string TriggersName = "triggers";
    private const string Nothing = "none";

    private readonly Header header;
    private readonly IReadOnlyList<Trigger> triggers;
    private readonly HashSet<int> claimed;
    private readonly List<(Signal Output, CellParser Parser)> outputs = [];
    private readonly int? triggersColumn;
    private readonly bool hasPositions;
    private long lastPosition = -1;

    /// <exception cref="LogException">Two columns fit one output.</exception>
    public ExpectedCells(Header header, LogRequest request, DecimalMark marks, LogRemarks remarks)
    {
        this.header = header;
        var names = header.Match.Names;
        triggers = request.Triggers;
        hasPositions = request.Expectations == ExpectationSource.OwnFile && !request.IsTimed && names[0] == "position";
        claimed = [.. header.Match.Columns, .. request.IsTimed ? header.Match.TimeColumns.Take(1) : []];
        if (hasPositions)
        {
            claimed.Add(0);
        }

        var rivals = request.Outputs.ToLookup(output => output.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var output in request.Outputs)
        {
            if (Claim(output.Name, exactly: rivals[output.Name].Count() > 1) is { } column)
            {
                outputs.Add((output, new CellParser(output, column, names[column], marks, remarks)));
            }
        }

        triggersColumn = Claim(TriggersName, exactly: false);
        WarnOfMisspelling(request.Outputs, remarks);
    }

    /// <exception cref="LogException">A cell holds no value of its output's type, or names no trigger.</exception>
    public Expectation Read(SepReader.Row row, long number)
    {
        var values = new List<ExpectedValue>();
        foreach (var (output, parser) in outputs)
        {
            var cell = row[parser.Column].Span;
            var text = QuoteScanner.Bare(cell);
            if (!Spellings.IsHole(text))
            {
                var expectsNothing =
                    IsNothing(text) && (output.Declared.Members.Count == 0 || Spellings.Member(text, output.Declared) is null);
                values.Add(new ExpectedValue(parser.Column + 1, output, expectsNothing ? null : parser.Parse(cell, number)));
            }
        }

        var firings = triggersColumn is { } column ? ReadFirings(QuoteScanner.Text(row[column].Span), column, number) : null;
        return new Expectation(number, values, firings) { Place = hasPositions ? ReadPosition(row[0].Span, number) : null };
    }

    private static bool IsNothing(ReadOnlySpan<char> text) => text.Equals(Nothing, StringComparison.OrdinalIgnoreCase);

    private int? Claim(string name, bool exactly)
    {
        var found = header.Match.Find(name, exactly).Where(column => !claimed.Contains(column)).ToList();

        // lola run prints the column of the triggers last, even after an output of that name.
        if (found is [var first, var second, ..] && name != TriggersName)
        {
            var message = $"Columns {first + 1} and {second + 1} both fit output '{name}'. Rename or remove one.";
            throw new LogException(new LogProblem(TraceCodes.AmbiguousColumn, header.FirstLine + 1, second + 1, message));
        }

        claimed.UnionWith(found.Take(1));
        return found.Count > 0 ? found[0] : null;
    }

    // A misspelt column would otherwise pass in silence.
    private void WarnOfMisspelling(IEnumerable<Signal> all, LogRemarks remarks)
    {
        var unused = all.Except(outputs.Select(column => column.Output)).Select(output => output.Name).ToList();
        unused.AddRange(triggersColumn is null ? [TriggersName] : []);
        var names = header.Match.Names;
        foreach (var column in Enumerable.Range(0, names.Length).Except(claimed).Except(header.Match.TimeColumns))
        {
            if (Spelling.Hint(names[column], unused) is [_, ..] hint)
            {
                var message = $"Column {Wording.Quote(names[column])} names no output, and is not compared.{hint}";
                remarks.Warn(new LogProblem(TraceCodes.NotCompared, header.FirstLine + 1, column + 1, message));
            }
        }
    }

    private ExpectedFirings? ReadFirings(string text, int column, long row)
    {
        if (Spellings.IsHole(text))
        {
            return null;
        }

        var numbers = new SortedSet<int>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var named = triggers.Where(trigger => trigger.Id == word || $"{trigger.Number}" == word).ToList();
            if (named.Count == 0 && !IsNothing(word) && word != "0")
            {
                var advice = $"Write the triggers' numbers or ids with spaces between them, or '{Nothing}'.";
                throw RowShape.Error(TraceCodes.BadValue, row, column + 1, $"{Wording.Quote(word)} names no trigger. {advice}");
            }

            numbers.UnionWith(named.Select(trigger => trigger.Number));
        }

        return new ExpectedFirings(column + 1, [.. numbers]);
    }

    private long ReadPosition(ReadOnlySpan<char> cell, long row)
    {
        if (!long.TryParse(QuoteScanner.Bare(cell), CultureInfo.InvariantCulture, out var position) || position <= lastPosition)
        {
            var cause = $"{Wording.Quote(QuoteScanner.Text(cell))} is not a whole number above {lastPosition}.";
            throw RowShape.Error(TraceCodes.BadValue, row, 1, $"{cause} Positions count from 0, and must rise.");
        }

        lastPosition = position;
        return position;
    }
}
