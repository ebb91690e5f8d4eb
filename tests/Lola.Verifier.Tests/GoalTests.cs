using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Tests;

/// <summary>What a goal assumes, what it refuses, and what it is told.</summary>
public class GoalTests
{
    private const string Modes = "enum Mode { Idle = 2, Busy, Fault = 9 } input mode: Mode ";

    [Theory]
    [InlineData("proved", "assume x > 0 assert <a> x > 0")]
    [InlineData("proved", "assume <b, a> x > 0 assert <a> x > 0 assert <b> true")]
    [InlineData("violated 1", "assume <b, c> x > 0 assert <a> x > 0 assert <b> true assert <c> true")]
    public void An_id_has_the_assumptions_that_serve_it(string expected, string checks) =>
        Verifying.AssertInBoth(expected, "input x: Int32 " + checks);

    [Theory]
    [InlineData("proved", "assert <a> mode = Mode.Idle or mode = Mode.Busy or mode = Mode.Fault")]
    [InlineData("proved", "output last: Mode := mode[-40, Mode.Idle] assert <a> last = Mode.Idle or last = Mode.Busy or last = Mode.Fault")]
    [InlineData("violated 1", "assert <a> mode != Mode.Fault")]
    [InlineData("violated 1", "assert <a> mode != Mode.Idle")]
    [InlineData("violated 2", "input on: Bool assert <a> !on[-1, false]")]
    public void An_enum_input_is_one_of_its_members(string expected, string text) => Verifying.AssertInBoth(expected, Modes + text);

    [Fact]
    public void With_any_inputs_an_enum_need_not_be_a_member()
    {
        var goal = Goal.Of(Specifications.Parse(Modes + "assert <a> mode = Mode.Idle or mode = Mode.Busy or mode = Mode.Fault"), "a");

        Assert.All(Enum.GetValues<TheoryKind>(), kind =>
            Assert.Null(new Prover(new Problem(goal, kind, anyInputs: true)).Plain(Verifying.Budget))
        );
    }

    [Fact]
    public void A_timed_file_is_refused()
    {
        var goal = Goal.Of(Specifications.Parse("input x: Int32 output held @1Hz := x.hold(or: 0) assert <a> held = held"), "a");

        Assert.Throws<NotSupportedException>(() => new Problem(goal, TheoryKind.Ideal));
        Assert.Throws<NotSupportedException>(() => new RangeAnalysis(goal));
    }

    [Theory]
    [InlineData("n != 77", "n % 7 = 3", true)]
    [InlineData("n != 77", "n % 7 = 4", false)]
    [InlineData("n != 80", "n < 0", false)]
    public void A_hint_helps_only_if_it_is_true(string claim, string hint, bool isProved)
    {
        var specification = Specifications.Parse(
            $"""
            input report, elsewhere: Bool
            output step := if report then 14 else 21
            output n := n[-1, 3] + step
            assert <a> report -> {claim}
            assert <hint> {hint}
            assert <outside> elsewhere
            """
        );
        Hint[] hints = [.. specification.Checks.Skip(1).Select(check => new Hint(check.Condition, check.Id))];
        var goal = new Goal(specification, [], [specification.Checks[0].Condition]) { Hints = hints };

        var proof = new Prover(new Problem(goal, TheoryKind.Ideal)).WithSimpleInvariants(Verifying.Budget);

        Assert.Equal(isProved, proof is not null);
        Assert.True(proof is null || proof.Invariants.Any(invariant => invariant.Text == "hint"));
    }
}
