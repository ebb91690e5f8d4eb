using System.Globalization;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;

namespace Lola.Conformance.Tests;

/// <summary>A folder of <c>TimedCases</c>: a specification, a log, and the rows of an independent evaluator. The tool's tests run them too.</summary>
internal sealed class TimedCase
{
    public TimedCase(string name)
    {
        Specification = Specifications.Load(Path.Combine(Folder, name, "spec.lola"));
        Trace = new TimedTrace([.. Case.Read(Path.Combine(Folder, name, "trace.csv")).Select(RowOf)]);
        Expected = [.. File.ReadLines(Path.Combine(Folder, name, "expected.csv")).Skip(1)];
    }

    public static string Folder { get; } = Repository.PathOf("tests", "Lola.Conformance.Tests", "TimedCases");

    public Specification Specification { get; }

    public TimedTrace Trace { get; }

    /// <summary>A line for each step in which an output has a value or a trigger fires.</summary>
    public IReadOnlyList<string> Expected { get; }

    /// <summary>A step as <see cref="Expected"/> has it; null if it has nothing to show.</summary>
    public string LineOf(long time, Func<Signal, Value?> valueOf, IEnumerable<int> firings)
    {
        var values = Specification.Outputs.SelectMany(output => output.Signals).Select(signal => $"{valueOf(signal)}".ToLowerInvariant());
        string[] cells = [.. values, string.Join(' ', firings)];
        return cells.All(cell => cell.Length == 0) ? null : $"{Nanoseconds.ToSeconds(time)},{string.Join(',', cells)}";
    }

    private TimedRow RowOf(Dictionary<string, string> cells) =>
        new(
            (long)(decimal.Parse(cells["time"], CultureInfo.InvariantCulture) * Nanoseconds.PerSecond),
            [.. Specification.InputSignals.Select(signal => cells[signal.Name] is "" or "#" ? (Value?)null : Case.Parse(cells, signal))]
        );
}
