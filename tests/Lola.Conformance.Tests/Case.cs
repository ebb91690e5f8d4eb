using System.Globalization;
using System.Numerics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;

namespace Lola.Conformance.Tests;

/// <summary>A folder of <c>shared/cases</c>: a specification, a trace, and the values of an independent evaluator.</summary>
internal sealed class Case
{
    private readonly List<Dictionary<string, string>> expected;

    public Case(string name)
    {
        Specification = Specifications.Load(SharedFolder.PathOf("cases", name, "spec.lola"));
        Trace = new Trace([
            .. Read(SharedFolder.PathOf("cases", name, "trace.csv"))
                .Select(row => Specification.InputSignals.Select(signal => Parse(row, signal)).ToArray()),
        ]);
        expected = Read(SharedFolder.PathOf("cases", name, "expected.csv"));
        Assert.Equal(expected.Count, Trace.Length);
    }

    public Specification Specification { get; }

    public Trace Trace { get; }

    public Value Expected(Signal signal, int position) => Parse(expected[position], signal);

    /// <summary>Each firing, by position and then by the trigger's number.</summary>
    public IEnumerable<(long Position, int Number)> ExpectedFirings() =>
        expected.SelectMany(
            (row, position) =>
                row["triggers"]
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(number => ((long)position, int.Parse(number, CultureInfo.InvariantCulture)))
        );

    public static List<Dictionary<string, string>> Read(string path)
    {
        var rows = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    public static Value Parse(Dictionary<string, string> row, Signal signal) =>
        signal.Type switch
        {
            ScalarType.Bool => Value.Bool(bool.Parse(row[signal.Name])),
            ScalarType.Float32 => Value.Float(signal.Type, float.Parse(row[signal.Name], CultureInfo.InvariantCulture)),
            ScalarType.Float64 => Value.Float(signal.Type, double.Parse(row[signal.Name], CultureInfo.InvariantCulture)),
            _ => Value.Integer(signal.Type, BigInteger.Parse(row[signal.Name], CultureInfo.InvariantCulture)),
        };
}
