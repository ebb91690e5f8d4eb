using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay.Comparing;

/// <summary>Compares a row's cells with what its steps gave, and counts the differences.</summary>
/// <param name="specification">What is run.</param>
/// <param name="tolerance">By how much two floats may differ, as a share of the greater.</param>
/// <param name="show">Gets each difference.</param>
internal sealed class CellComparer(Specification specification, double tolerance, Action<LogProblem> show)
{
    private readonly Dictionary<Signal, int> indexOf = specification
        .Outputs.SelectMany(output => output.Signals)
        .Select((signal, index) => (signal, index))
        .ToDictionary();

    public long Compared { get; private set; }

    public long Different { get; private set; }

    /// <summary>An output's value is that of the first step in which it has one. The triggers are those of all the steps.</summary>
    public void Compare(Expectation row, IReadOnlyList<StepResult> steps)
    {
        foreach (var (column, output, expected) in row.Values)
        {
            Compared++;
            var actual = steps.Select(step => step.Values[indexOf[output]]).FirstOrDefault(value => value is not null);
            if (!Agree(output.Type, expected, actual))
            {
                var found = actual is null ? "has no value" : $"is {Show(output, actual)}";
                Report(row, column, $"'{output}' {found}, but {Show(output, expected)} was expected.");
            }
        }

        if (row.Firings is { } firings)
        {
            Compared++;
            List<int> fired = [.. steps.SelectMany(step => step.Firings).Distinct().Order()];
            if (!fired.SequenceEqual(firings.Numbers))
            {
                Report(row, firings.Column, $"{Show(fired)} fired, but {Show(firings.Numbers)} should have.");
            }
        }
    }

    private static string Show(Signal output, long? bits) =>
        bits is { } known ? output.Declared.Show(Ring.ValueOf(output.Type, known)) : "none";

    private string Show(IReadOnlyList<int> numbers)
    {
        var names = numbers.Select(number => specification.Triggers[number - 1].Id is { } id ? $"{number} ({id})" : $"{number}");
        return numbers.Count == 0 ? "no trigger" : $"trigger{(numbers.Count > 1 ? "s" : "")} {string.Join(", ", names)}";
    }

    private bool Agree(ScalarType type, long? expected, long? actual)
    {
        if (!type.IsFloat() || expected is null || actual is null)
        {
            return expected == actual;
        }

        var a = BitConverter.Int64BitsToDouble(expected.Value);
        var b = BitConverter.Int64BitsToDouble(actual.Value);
        return a.Equals(b) || (double.IsFinite(a - b) && Math.Abs(a - b) <= tolerance * Math.Max(Math.Abs(a), Math.Abs(b)));
    }

    private void Report(Expectation row, int column, string difference)
    {
        Different++;
        var place = specification.Timing is null ? $"position {row.Place}" : $"{Nanoseconds.ToSeconds(row.Place!.Value)} s";
        show(new LogProblem(TraceCodes.Difference, row.Row, column, $"At {place}, {difference}"));
    }
}
