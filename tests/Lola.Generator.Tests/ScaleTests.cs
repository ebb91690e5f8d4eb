using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Generator.Emission;
using Lola.Generator.Settings;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>Specifications near the limits become classes that compile and run.</summary>
public class ScaleTests
{
    [Fact]
    public void A_pipeline_of_5000_streams() =>
        Agreement.Check("input s0: Int32\n" + Repeat(5_000, i => $"output s{i + 1} := s{i} + s{i}[-1, 1]\n"), 3);

    [Fact]
    public void Thousands_of_triggers() =>
        Agreement.Check(
            "input x: UInt8\n" + Repeat(2_047, i => $"{(i % 3 == 0 ? "trigger_once" : "trigger")} x = {i % 256}\n") + "trigger 8 / x = 0",
            12
        );

    [Theory]
    [InlineData(30)]
    [InlineData(31)]
    [InlineData(62)]
    [InlineData(63)]
    public void Verdicts_at_the_border_of_a_word(int triggers) =>
        Agreement.Check(
            "input x: UInt8\ninput b: Bool\n"
                + Repeat(triggers, i => i % 2 == 0 ? "trigger_once b\n" : "trigger 4 / x = 1\n")
                + "assert <a> b",
            12
        );

    [Fact]
    public void A_thousand_inputs() => Agreement.Check(Repeat(1_000, i => $"input x{i}: Float32\n") + "output y := x0[1, x999]", 3);

    [Theory]
    [InlineData("")]
    [InlineData("output count := count[-1, 0] + 1\ntrigger count[1, 0] = 2")]
    public void No_inputs_at_all(string text) => Agreement.Check(text + "\noutput one := 1", 0, 4);

    [Fact]
    public void An_empty_file() => Assert.NotNull(CompiledMonitor.Of(Specifications.Parse("")).Step([]));

    [Fact]
    public void A_wide_tuple() => Agreement.Check($"input t: ({Repeat(19, _ => "Float32, ")}Bool)\noutput u := t[1, t]", 4);

    [Fact]
    public void Expressions_of_the_greatest_height()
    {
        const int Height = Limits.ExpressionHeight - 4;
        var text = $"""
            input x: Int8
            input b: Bool
            output total := x{Repeat(Height, _ => " - x")}
            output any := b{Repeat(Height, i => $" or 100 / x = {i % 100}")}
            output logic := b{Repeat(Height, i => $" ^ b[-{1 + (i % 40)}, true]")}
            output choice: Int16 := {Repeat(Height, i => $"if x = {i % 100} then {i} else ")}0
            output nested := {Repeat(Limits.Nesting - 2, _ => "x[-6..0, ")}x{Repeat(Limits.Nesting - 2, _ => ", min]")}
            """;

        // The smallest stack that a compiler's thread has.
        Assert.Contains("class M", OnSmallStack(Specifications.Parse(text)));
        Agreement.Check(text[..text.IndexOf("output nested", StringComparison.Ordinal)], 6);
        Assert.NotNull(
            CompiledMonitor
                .Of(Specifications.Parse("input x: Int8\n" + text[text.IndexOf("output nested", StringComparison.Ordinal)..]))
                .Step([Value.Zero(ScalarType.Int8)])
        );
    }

    [Fact]
    public void An_offset_and_ranges_of_a_million()
    {
        var monitor = CompiledMonitor.Of(
            Specifications.Parse(
                """
                input x: Int64
                output old := x[-1000000, -1]
                output total := x[-999999..0, 0, +]
                output least := x[-1000000..0, x, min]
                output rising := x[-1000000..0, -1, <]
                output ahead := x[1000000, 7]
                """
            )
        );

        monitor.Run(Enumerable.Range(0, 1_000_003).Select(i => new[] { Value.Integer(ScalarType.Int64, i) }));

        Assert.Equal(
            (2, (3L + 1_000_002) * 500_000, 2, true, 1_000_002),
            (
                monitor.Get<long>("Old"),
                monitor.Get<long>("Total"),
                monitor.Get<long>("Least"),
                monitor.Get<bool>("Rising"),
                monitor.Get<long?>("Ahead")
            )
        );
        monitor.Finish();
        Assert.Equal(7, monitor.Get<long?>("Ahead"));
    }

    [Fact]
    public void The_code_does_not_grow_with_a_range()
    {
        static int Lines(int reach) =>
            MonitorWriter
                .Write(
                    Specifications.Parse(
                        "input x: Int32\ninput b: Bool\n"
                            + string.Concat(
                                Enum.GetValues<Operator>()
                                    .Where(op => op.Folds())
                                    .Select(op =>
                                        $"output o{op} := {(op.Takes(ScalarType.Int32) ? "x" : "b")}[-{reach}..0, {(op.Takes(ScalarType.Int32) ? "0" : "true")}, {op.Symbol()}]\n"
                                    )
                            )
                    ),
                    new MonitorOptions("M")
                )
                .Count(c => c is ';' or '(');

        Assert.Equal(Lines(50), Lines(100_000));
    }

    [Fact]
    public void State_beyond_what_the_runtime_holds_is_an_error()
    {
        var specification = Specifications.Parse("input x: Int64\n" + Repeat(20, i => $"output o{i} := x[-9000000..0, {i}, min]\n"));
        Assert.Equal(LanguageCodes.LimitExceeded, MonitorWriter.Obstacle(specification)?.Code);
    }

    private static string Repeat(int count, Func<int, string> item) => string.Concat(Enumerable.Range(0, count).Select(item));

    private static string OnSmallStack(Specification specification)
    {
        string code = null;
        var thread = new Thread(() => code = MonitorWriter.Write(specification, new MonitorOptions("M")), maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        return code;
    }
}
