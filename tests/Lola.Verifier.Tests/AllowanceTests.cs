using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

public class AllowanceTests
{
    [Fact]
    public void A_search_without_end_stops_at_the_same_length_every_time()
    {
        var problem = new Problem(
            Goal.Of(Specifications.Parse("input x: Int8 output even := even[-1, 0] + 2 * cast(x) assert <a> even != 7"), "a"),
            TheoryKind.Ideal
        );
        int Cleared(long units)
        {
            var progress = new Progress();
            Assert.Throws<OperationCanceledException>(() => new TraceSearch(problem, Allowing(units), progress, TimeSpan.Zero).Run(10_000));
            return progress.ClearedLength;
        }

        var cleared = Cleared(60_000);

        Assert.Equal(cleared, Cleared(60_000));
        Assert.InRange(cleared, 1, Cleared(120_000) - 1);
    }

    [Fact]
    public void A_trace_is_kept_when_no_work_is_left_to_shorten_it()
    {
        var problem = Problem.OnMachine(
            Goal.Of(Specifications.Parse("input up: Bool output n: UInt8 := if up then n[-1, 0] + 1 else 0 assert <a> up -> n > 0"), "a")
        );

        Assert.Equal(256, Director.Simulate(problem, 300, Allowing(0)).Witness.Trace.Length);
    }

    private static Budget Allowing(long units) => Verifying.Budget with { Allowance = new Allowance(units) };
}
