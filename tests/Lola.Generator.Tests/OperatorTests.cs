using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>Every operator of the model at every type that it takes, so that one without C# fails here.</summary>
public class OperatorTests
{
    public static TheoryData<string> Types { get; } = [.. Enum.GetNames<ScalarType>()];

    [Theory]
    [MemberData(nameof(Types))]
    public void Operators_agree_on_all_pairs_of_edge_values(string typeName)
    {
        var type = Enum.Parse<ScalarType>(typeName);
        var edges = RandomValues.Edges(type);
        var constants = edges.Where(value => value.IsFinite).Select(OperatorSyntax.Write).ToList();
        var expressions = Enum.GetValues<Operator>()
            .Where(op => op.Takes(type))
            .SelectMany(op =>
                op switch
                {
                    Operator.If => [op.Write("a = b", "a", "b")],
                    Operator.Cast => Enum.GetValues<ScalarType>()
                        .Where(target => op.Takes(target))
                        .Select(target => $"cast<{type}, {target}>(a)"),

                    // A constant divisor or count takes another path.
                    _ when type.IsInteger() && (op.Divides() || op.Shifts()) => constants
                        .Append("b")
                        .Select(right =>
                            op.Shifts() && right != "b" ? op.Write("a", $"cast<{type}, {type}>({right})") : op.Write("a", right)
                        ),
                    _ => [op.Write(new[] { "a", "b" }[..op.Arity()])],
                }
            );

        var monitor = CompiledMonitor.Of(Specifications.Parse($"input a, b: {type}\n" + Outputs(expressions)));
        Agreement.Check(monitor, new Trace([.. edges.SelectMany(a => edges.Select(b => new[] { a, b }))]), new Random(1));
    }

    [Theory]
    [InlineData("Bool", "true", "x")]
    [InlineData("Bool", "false", "d / d = 1")]
    [InlineData("Int8", "1", "x / d")]
    [InlineData("Float32", "1.0", "x / d")]
    public void Ranges_agree_wherever_they_lie_in_the_trace(string typeName, string constant, string varying)
    {
        var type = Enum.Parse<ScalarType>(typeName);
        var specifications =
            from op in Enum.GetValues<Operator>().Where(op => op.Folds() && op.Takes(type))
            from range in new[] { "-5..0", "-8..-2", "-3..3", "2..7", "-1..0" }
            select Specifications.Parse(
                $"input x: {type}\ninput d: {(type == ScalarType.Bool ? "Int8" : type)}\n"
                    + Outputs([$"x[{range}, {constant}, {op.Symbol()}]", $"x[{range}, {varying}, {op.Symbol()}]"])
            );

        var random = new Random(1);
        foreach (
            var monitor in CompiledMonitor.Of([.. specifications.Select(specification => (specification, Settings.RuntimeChecks.All))])
        )
        {
            foreach (var length in Enumerable.Range(0, 9).Append(60))
            {
                Agreement.Check(monitor, RandomValues.Trace(random, monitor.Specification, length), random);
                Agreement.Check(monitor, Monotonic(random, monitor.Specification, length), random);
            }
        }
    }

    private static string Outputs(IEnumerable<string> expressions) =>
        string.Concat(expressions.Select((expression, i) => $"output o{i} := {expression}\n"));

    // Long runs of < or > hardly come up by chance.
    private static Trace Monotonic(Random random, Specification specification, int length)
    {
        var start = random.Next(-3, 4);
        var slope = random.Pick([-1, 1]);
        var type = specification.InputSignals[0].Type;
        Value At(int i) =>
            type == ScalarType.Bool ? Value.Bool(slope > 0)
            : type.IsFloat() ? Value.Float(type, start + (slope * i))
            : Value.Integer(type, start + (slope * i));
        return new Trace([
            .. Enumerable.Range(0, length).Select(i => new[] { At(i), RandomValues.Small(random, specification.InputSignals[1].Type) }),
        ]);
    }
}
