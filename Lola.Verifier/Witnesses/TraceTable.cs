using System.Globalization;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>A trace as a few narrow lines: one for each signal, with the positions around the failing one.</summary>
internal static class TraceTable
{
    private const int MostOmittedNames = 3;

    public static IReadOnlyList<string> Of(Specification specification, Witness witness, string mark)
    {
        var run = new Evaluator(specification, witness.Trace);
        string Cell(Signal signal, int position)
        {
            var value = run[signal, position];
            var needsAllDigits = signal.Stream.IsInput || (position == witness.Position && ValueText.IsNearlyRound(value));
            return needsAllDigits ? ValueText.Exact(signal.Declared, value) : ValueText.Brief(signal.Declared, value);
        }

        var heading = new TableLine("position", position => position.ToString(CultureInfo.InvariantCulture));
        var lines = witness.Signals.Select(signal => new TableLine(signal.Name, position => Cell(signal, position)));
        var layout = new TableLayout([heading, .. lines], 0, witness.Trace.Length - 1, witness.Position);
        return [.. layout.Render(mark), .. NoteOn(witness.Omitted)];
    }

    /// <summary>The line that says which signals a table leaves out; none if it has them all.</summary>
    public static IEnumerable<string> NoteOn(IReadOnlyList<Signal> omitted)
    {
        var more = omitted.Count > MostOmittedNames ? $" and {omitted.Count - MostOmittedNames} more" : "";
        return omitted.Count == 0 ? [] : [$"not shown: {string.Join(", ", omitted.Take(MostOmittedNames))}{more}"];
    }

    public static string Place(Witness witness) => $"at position {witness.Position} of a trace of {Events(witness.Trace.Length)}";

    public static string Events(int count) => count == 1 ? "1 event" : $"{count} events";
}
