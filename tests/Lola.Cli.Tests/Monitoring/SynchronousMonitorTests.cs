using Lola.Cli.Monitoring;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Monitoring;

public class SynchronousMonitorTests
{
    public static TheoryData<string> Types => [.. Enum.GetNames<ScalarType>()];

    [Theory]
    [InlineData(3, 2, false)]
    [InlineData(25, 12, false)]
    [InlineData(3, 2, true)]
    public void Random_specifications_agree_with_the_evaluator(int past, int future, bool unbounded)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var specification = Specifications.Parse(
                RandomSpecification.Text(
                    random,
                    new()
                    {
                        MaxPast = past,
                        MaxFuture = future,
                        Unbounded = unbounded,
                    }
                )
            );
            Agreement.Check(specification, RandomValues.Trace(random, specification, random.Pick([0, 1, 2, 5, 30, 100])), random);
        }
    }

    [Theory]
    [InlineData("output later := x or later[1, false]\ntrigger later[-2, false] and !later\nassert<a> later or y[3, 0] > 0")]
    [InlineData("output rest := y + rest[1, 0]\noutput share := 100 / rest\ntrigger_once share > 1\ntrigger x")]
    [InlineData("output a := if x then y else b[2, 7]\noutput b := a[-1, 1] + 1\noutput c := (a / y, b[-3..3, 1 / y, max])")]
    public void Unbounded_lookahead_agrees_with_the_evaluator_on_long_traces(string body)
    {
        var random = new Random(1);
        var specification = Specifications.Parse($"input x: Bool, y: Int8\n{body}");
        Agreement.Check(specification, RandomValues.Trace(random, specification, 5000), random);
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Ranges_of_every_width_and_operator_agree_with_the_evaluator(string type)
    {
        string[] operators = type == "Bool" ? ["and", "or", "=", "!="] : ["+", "-", "*", "min", "max", "=", "!=", "<", "<=", ">", ">="];
        var fallback = type == "Bool" ? "1 / z > 0" : "d / cast(z)";
        var outputs = operators
            .SelectMany(op => new[] { "-1..0", "-12..0", "-14..-3", "2..13", "-9..9" }.Select(range => $"x[{range}, {fallback}, {op}]"))
            .SelectMany((fold, i) => new[] { $"output o{i} := {fold}", $"output lazy{i} := if z > 0 then {fold} else o{i}[-1, o{i}]" });
        var specification = Specifications.Parse($"input x, d: {type}\ninput z: Int8\n{string.Join('\n', outputs)}");
        var random = new Random(2);
        foreach (var length in new[] { 1, 3, 120 })
        {
            Agreement.Check(specification, RandomValues.Trace(random, specification, length), random);
        }

        if (type != "Bool")
        {
            var scalar = Enum.Parse<ScalarType>(type);
            Value Number(int value) => scalar.IsFloat() ? Value.Float(scalar, value) : Value.Integer(scalar, value);
            Agreement.Check(
                specification,
                new([
                    .. Enumerable
                        .Range(0, 90)
                        .Select(i => new[] { Number(Math.Max(Math.Abs(i - 45), 10)), Number(i), Value.Integer(ScalarType.Int8, i % 3) }),
                ]),
                random
            );
        }
    }

    [Fact]
    public void Every_operator_agrees_with_the_evaluator_on_the_edges_of_every_type()
    {
        var covered = new HashSet<Operator>();
        var types = Enum.GetValues<ScalarType>();
        foreach (var type in types)
        {
            var forms = Enum.GetValues<Operator>()
                .Where(op => op.Takes(type))
                .SelectMany(op =>
                    op switch
                    {
                        Operator.Cast => types.Where(target => target != ScalarType.Bool).Select(target => $"cast<{type}, {target}>(a)"),
                        Operator.If => [op.Write("a != b", "a", "b")],
                        _ => [op.Write(op.Arity() == 1 ? ["a"] : ["a", "b"])],
                    }
                );
            var specification = Specifications.Parse(
                $"input a, b: {type}\n{string.Join('\n', forms.Select((form, i) => $"output o{i} := {form}"))}"
            );
            var edges = RandomValues.Edges(type);
            Agreement.Check(specification, new Trace([.. edges.SelectMany(a => edges.Select(b => new[] { a, b }))]), new Random(3));
            covered.UnionWith(
                specification.Outputs.SelectMany(output => output.Expressions).OfType<Operation>().Select(operation => operation.Operator)
            );
        }

        Assert.Empty(Enum.GetValues<Operator>().Except(covered));
    }

    [Fact]
    public void A_pipeline_of_5000_streams_runs()
    {
        var text =
            "input s0: Int64\n"
            + string.Concat(
                Enumerable
                    .Range(1, 5000)
                    .Select(i => $"output s{i} := s{i - 1}[{(i % 100 == 0 ? -1 : i % 1000 == 1 ? 1 : 0)}, 0] + 1\n")
            )
            + "trigger s5000 > 5000";
        var random = new Random(4);
        var specification = Specifications.Parse(text);
        Agreement.Check(specification, RandomValues.Trace(random, specification, 70), random);
    }

    [Fact]
    public void Declarations_too_large_for_the_jit_run()
    {
        static string Tree(int depth) => depth == 0 ? "x[1, 2] / x[-2, 1]" : $"({Tree(depth - 1)} + {Tree(depth - 1)})";
        var specification = Specifications.Parse(
            $"input x: Int8\noutput sum := (x + {Tree(13)}, x)\noutput after := sum.0[-1, 0]\ntrigger x > {Tree(11)}\nassert <a> x > {Tree(11)}"
        );
        Agreement.Check(
            specification,
            new([.. new[] { 3, 0, -1, 1, 5 }.Select(x => new[] { Value.Integer(ScalarType.Int8, x) })]),
            new Random(5)
        );
    }

    [Fact]
    public void An_offset_and_a_range_of_a_million_run()
    {
        var specification = Specifications.Parse(
            """
            input x: Int64
            trigger x[-1000000, -1] = 5
            trigger x[-1000000..0, 0, +] = 1000001 * 500007
            trigger x[-1000000..0, 9, min] = 9 and x[0..1000000, -1, max] = 1000009 and x[-1000000..0, -1, <]
            """
        );
        Assert.Equal([(1, 1_000_005L), (2, 1_000_007L), (3, 1_000_009L)], Count(specification, 1_000_010, position => position).Notices);
    }

    [Fact]
    public void Unbounded_lookahead_holds_only_what_is_open()
    {
        var specification = Specifications.Parse("input x: Int64\noutput later := x = 0 or later[1, false]\ntrigger !later");
        var (monitor, notices) = Count(specification, 200_003, position => position % 100);
        Assert.Equal([(1, 200_001L), (1, 200_002L)], notices);
        Assert.All(specification.Signals, signal => Assert.InRange(monitor.ValuesOf(signal).Mask, 100, 4096));
    }

    private static (SynchronousMonitor Monitor, List<(int, long)> Notices) Count(
        Specification specification,
        int length,
        Func<int, long> input
    )
    {
        var monitor = new SynchronousMonitor(specification, []);
        var notices = new List<(int, long)>();
        long[][] columns =
        [
            [.. Enumerable.Range(0, length).Select(input)],
        ];
        foreach (var _ in Agreement.Slices(monitor, columns, () => monitor.SliceLength))
        {
            notices.AddRange(monitor.Notices.ToArray().Select(notice => (((Trigger)notice.Declaration).Number, notice.Position)));
        }

        return (monitor, notices);
    }
}
