using Lola.Core.Kernel;
using Lola.Generator.Emission;
using Lola.Generator.Settings;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

public class VectorTests
{
    public const string Fence = """
        input x, y: Float64
        output distance := sqrt(x * x + y * y)
        output margin := -(100.0 - distance) / 3.0 + abs(x - y) * 0.5
        trigger margin > margin[-1, 0.0]
        """;

    [Fact]
    public void Only_arithmetic_that_outweighs_its_columns_uses_vectors()
    {
        Assert.True(UsesVectors(Specifications.Parse(Fence)));
        Assert.False(UsesVectors(Specifications.Parse("input x, y: Float64\noutput sum := x + y\ntrigger sum > 1.0")));
    }

    [Fact]
    public void Vectors_give_the_evaluators_values_in_every_lane_and_block()
    {
        var random = new Random(1);
        var options = new RandomOptions
        {
            Types = [ScalarType.Float32, ScalarType.Float64],
            Operators = [Operator.Add, Operator.Subtract, Operator.Multiply, Operator.Negate, Operator.Abs, Operator.Sqrt],
            MaxPast = 0,
            MaxFuture = 0,
            MaxDepth = 4,
            Tuples = false,
        };

        // A batch shows its values through what it leaves in the histories.
        var specifications = Enumerable
            .Range(0, 60)
            .Select(_ => Specifications.Parse(RandomSpecification.Text(random, options)))
            .Select(plain =>
                plain.Source.Text
                + string.Concat(
                    plain
                        .Outputs.Where(output => output.Type.Scalar != ScalarType.Bool)
                        .Select(output =>
                            $"output {output.Name}_third := {output.Name} / 3.0\noutput {output.Name}_old := {output.Name}_third[-{random.Next(1, 140)}, 0.0]\ntrigger 1.0 / {output.Name}_third > 0.5\n"
                        )
                )
            )
            .Select(text => Specifications.Parse(text))
            .Where(UsesVectors)
            .ToList();

        Assert.InRange(specifications.Count, 15, 60);
        foreach (var monitor in CompiledMonitor.Of([.. specifications.Select(specification => (specification, RuntimeChecks.All))]))
        {
            Agreement.Check(monitor, RandomValues.Trace(random, monitor.Specification, 400), random);
        }
    }

    private static bool UsesVectors(Specification specification) =>
        MonitorWriter.Write(specification, new MonitorOptions("M")).Contains("Vector<", StringComparison.Ordinal);
}
