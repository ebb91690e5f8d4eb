using Lola.Cli.Monitoring;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;

namespace Lola.Cli.Tests.Monitoring;

/// <summary>From a log's text to values and notices, a run does what the source model means. LOLA_FUZZ_RUNS sets the number of files.</summary>
public class ReferenceTests
{
    [Fact]
    public void Random_timed_files_agree_with_the_reference() =>
        ForSeeds(80, random => CheckTimed(RandomFile.Timed(random), random.Pick([0, 8, 30, 90]), random));

    [Fact]
    public void Random_synchronous_files_agree_with_the_reference() =>
        ForSeeds(60, random => CheckSynchronous(RandomFile.Synchronous(random), random.Pick([0, 1, 12, 80]), random));

    [Theory]
    [InlineData("x")]
    [InlineData("x[3, 0]")]
    [InlineData("if stop then x else s[1, 0]")]
    [InlineData("x + s[1, 0]")]
    public void Long_windows_work_on_delayed_and_unbounded_streams(string definition) =>
        CheckSynchronous(
            $$"""
            input x: Int16, stop: Bool
            output s: Int16 := {{definition}}
            output middle := s.aggregate(over_discrete: 70, using: median).defaults(to: 0)
            output high := s.aggregate(over_discrete: 70, using: pctl90).defaults(to: 0)
            output total := s.aggregate(over_discrete: 100, using: sum)
            output ahead := middle[9, 0] + high[-5, 0] + total[2, 0]
            output backward := if stop then middle else backward[1, 0] + high
            trigger stop $"{ahead} and {backward}"
            """,
            1_100,
            new Random(1)
        );

    [Theory]
    [InlineData("(x[4, 1] / y)[-6, 0] + x / y")]
    [InlineData("(x / y)[3, 0] + (y / x[1, 1])[-1, 0]")]
    [InlineData("if x > 0 then (x / y)[-1, 0] else (o[1, 0] / y)[1, 0]")]
    public void A_hidden_fault_comes_once_and_in_order_for_its_owner(string definition) =>
        CheckSynchronous($"input x, y: Int8\noutput o: Int8 := {definition}\ncover <c> (x / y)[1, 0] > 0", 300, new Random(2));

    [Fact]
    public void Ranges_of_every_width_count_a_streams_own_values()
    {
        string[] folds = ["+", "min", "<="];
        var outputs = folds
            .SelectMany(op => new[] { "-2..0", "-20..0", "-30..-4" }.Select(range => $"[{range}, 1, {op}]"))
            .Select((fold, i) => $"output o{i} @x := x{fold}\noutput p{i} eval @x when x > 0 with positive{fold}");
        var text =
            $"input x, y: Int8\noutput positive eval when x > 0 with x\ntrigger @10Hz y.hold(or: 0) > 0\n{string.Join('\n', outputs)}";
        CheckTimed(text, 1_500, new Random(3));
    }

    [Fact]
    public void Timed_declarations_too_large_for_the_jit_run()
    {
        static string Tree(int depth) => depth == 0 ? "y.hold(or: 3) / x[-2..0, 1, +]" : $"({Tree(depth - 1)} + {Tree(depth - 1)})";
        var text = $"input x, y: Int8\noutput big @x := {Tree(8)}\noutput after := big[-1, 0]\ntrigger @x x > {Tree(8)} $\"{{x}}\"";
        CheckTimed(text, 40, new Random(4));
    }

    [Fact]
    public void A_rank_tree_moves_in_both_directions()
    {
        var signal = Specifications.Parse("input x: Float64").InputSignals[0];
        var random = new Random(5);
        var values = Enumerable.Range(0, 512).Select(_ => RandomValues.Of(random, signal, true)).ToList();
        var history = new Ring(values.Count, canGrow: false);
        history.Write(0, [.. values.Select(value => value.Bits)]);
        var tree = new RankTree(new Ranking(signal, 64), history);
        for (var (move, newest) = (0, 100); move < 2_000; move++)
        {
            newest = Math.Clamp(newest + (random.OneIn(20) ? random.Next(-90, 90) : random.Next(-3, 4)), 64, values.Count - 1);
            var count = random.Next(1, 65);
            var place = random.Next(count);
            var sorted = values.GetRange(newest - count + 1, count).OrderBy(Operations.SortKey);
            Assert.Equal(sorted.ElementAt(place).Bits, tree.Select(newest, count, place + 1));
        }
    }

    private static void ForSeeds(int runs, Action<Random> check)
    {
        for (var seed = 0; seed < Switches.FuzzRuns(runs); seed++)
        {
            var failure = Record.Exception(() => check(new Random(seed)));
            Assert.True(failure is null, $"Seed {seed}: {failure?.Data["file"]}\n{failure}");
        }
    }

    private static void CheckTimed(string text, int rows, Random random)
    {
        var specification = Specifications.Parse(text);
        var trace = RandomLogs.Of(random, specification, rows);
        Check(specification, new ReferenceEvaluator(specification, trace), LogTexts.Of(specification, trace), random);
    }

    private static void CheckSynchronous(string text, int rows, Random random)
    {
        var specification = Specifications.Parse(text);
        var trace = RandomValues.Trace(random, specification, rows);
        Check(specification, new ReferenceEvaluator(specification, trace), LogTexts.Of(specification, trace), random);
    }

    private static void Check(Specification specification, ReferenceEvaluator reference, string log, Random random)
    {
        try
        {
            ReferenceComparison.Check(specification, reference, log, random);
        }
        catch (Exception failure)
        {
            failure.Data["file"] = specification.Source.Text;
            throw;
        }
    }
}
