using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Tests;

public class SpacerTests
{
    [Theory]
    [InlineData(3, 3, true)]
    [InlineData(5, 5, true)]
    [InlineData(2, 3, false)]
    public void A_channel_gets_its_neighbours_invariant_only_if_that_holds_of_it(int latchesAt, int claimed, bool isTrue)
    {
        static string Channel(string name, int latchesAt, int claimed) =>
            $"""
                input bad_{name}: Bool
                output run_{name} := if bad_{name} then min(run_{name}[-1, 0] + 1, 8) else 0
                output seen_{name} := seen_{name}[-1, 0] + (if bad_{name} then 1 else 0)
                output alarm_{name} := run_{name} = {latchesAt} or alarm_{name}[-1, false]
                assert <a> report and alarm_{name} -> seen_{name} >= {claimed}

                """;
        var goal = Goal.Of(Specifications.Parse("input report: Bool\n" + Channel("x", 3, 3) + Channel("y", latchesAt, claimed)), "a");

        Assert.Equal(isTrue, Spacer.ProveInParts(new Problem(goal, TheoryKind.Ideal), Verifying.Budget) is not null);
    }
}
