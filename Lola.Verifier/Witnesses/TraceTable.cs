using System.Globalization;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>A trace as a few narrow lines: one for each signal, with the positions around the failing one.</summary>
internal static class TraceTable
{
    private const int Width = 72;

    public static IReadOnlyList<string> Of(Specification specification, Witness witness, string mark)
    {
        var run = new Evaluator(specification, witness.Trace);
        var rows = witness.Signals.Select(signal =>
            (signal.Name, (Func<int, string>)(position => Format(run[signal, position], exactly: signal.Definition is null)))
        );
        return Render([.. rows], 0, witness.Trace.Length - 1, witness.Position, Number, mark);
    }

    /// <summary>Outputs are cut to six digits, which a ~ marks.</summary>
    public static string Format(Value value, bool exactly) =>
        value.ToString() is var text && (exactly || text.Length <= 10 || !value.Type.IsFloat())
            ? text
            : "~" + value.AsDouble.ToString("G6", CultureInfo.InvariantCulture);

    public static string Place(Witness witness) => $"at position {witness.Position} of a trace of {Events(witness.Trace.Length)}";

    public static string Events(int count) => count == 1 ? "1 event" : $"{count} events";

    public static string Number(int position) => position.ToString(CultureInfo.InvariantCulture);

    public static IReadOnlyList<string> Render(
        IReadOnlyList<(string Name, Func<int, string> Cell)> signals,
        int first,
        int last,
        int marked,
        Func<int, string> heading,
        string mark
    )
    {
        List<(string Name, Func<int, string> Cell)> rows = [("position", heading), .. signals];
        var nameWidth = rows.Max(row => row.Name.Length);
        int WidthOf(int position) => rows.Max(row => row.Cell(position).Length) + 2;

        // The failing position, its neighbours and the first, then as many more as fit.
        var shown = new SortedSet<int>();
        var nearest = Enumerable.Range(1, 9).SelectMany(distance => new[] { marked - distance, marked + distance });
        var used = nameWidth + 5;
        foreach (
            var position in new[] { marked, marked - 1, first }
                .Concat(nearest)
                .Where(position => position >= first && position <= last)
                .Distinct()
                .Take(10)
        )
        {
            if ((used += WidthOf(position)) > Width && shown.Count >= 2)
            {
                break;
            }

            shown.Add(position);
        }

        string Line(string name, Func<int, string> cell, string gap) =>
            name.PadRight(nameWidth)
            + string.Concat(
                shown.Select(position =>
                    (position > first && !shown.Contains(position - 1) ? gap : "") + cell(position).PadLeft(WidthOf(position))
                )
            )
            + (shown.Max < last ? gap : "");
        return
        [
            .. rows.Select(row => Line(row.Name, row.Cell, "  ...")),
            $"{Line("", position => position == marked ? "^" : "", "     ").TrimEnd()} {mark}",
        ];
    }
}
