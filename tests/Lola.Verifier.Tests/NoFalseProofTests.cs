using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;

namespace Lola.Verifier.Tests;

/// <summary>
/// Claims that are only just false, put to the induction check alone. Each would be proved if one line of the trusted code
/// were a little off. There is no race here, in which a counterexample could hide that by arriving first.
/// </summary>
public class NoFalseProofTests
{
    private static readonly InductionWindow[] Windows = [InductionWindow.Earlier(1), InductionWindow.Later(1), InductionWindow.Earlier(3)];

    [Theory]
    // Which positions exist, and where the claim is assumed.
    [InlineData("input x: Bool assert <a> x")]
    [InlineData("output t := true assert <a> t[-1, false]")]
    [InlineData("output t := true assert <a> t[1, false]")]
    [InlineData("output t := true assert <a> !t[-3, false]")]
    [InlineData("output t := true assert <a> !t[3, false]")]
    [InlineData("output t := true assert <a> t[-3, false] or !t[-1, false]")]
    [InlineData("output t := true assert <a> t[-1, false] -> t[-3, false]")]
    [InlineData("output t := true assert <a> t[3, false] or !t[1, false]")]
    [InlineData("output t := true assert <a> t[1, false] -> t[3, false]")]
    [InlineData("output t := true assert <a> t[1, false] = t[-1, false]")]
    [InlineData("input x: Bool assume <a> x[-1, true] and x[1, true] -> x assume <a> x -> x[-1, true] assert <a> x")]
    [InlineData("input x, y: Bool assume <a> x assert <a> x and y")]
    [InlineData("input x: Bool assume <b> x assert <a> x assert <b> true")]
    // Connectives.
    [InlineData("input x, y: Bool assert <a> x or y -> x and y")]
    [InlineData("input x, y: Bool assert <a> (x ^ y) = (x | y)")]
    [InlineData("input x: Bool assert <a> (true and x) or (false or false)")]
    [InlineData("input x: Bool assert <a> !(false or x)")]
    [InlineData("input x: Bool output f := false assert <a> !(f or x)")]
    [InlineData("input x: Bool output f := false assert <a> !(f -> x)")]
    [InlineData("input x: Int8 assume <a> x = 0 assert <a> (if x > 5 then 1 else 2) = 1")]
    // Bounds from assumptions.
    [InlineData("input x: Float32 assume <a> x >= 0.1 assert <a> x > 0.1")]
    [InlineData("input x: Float32 assume <a> x <= 0.1 assert <a> x < 0.1")]
    [InlineData("output y: Float32 := 0.1 assert <a> y[-9, 1.0] > 0.1")]
    [InlineData("output y: Float32 := 0.1 assert <a> y[-9, 0.0] < 0.1")]
    [InlineData("enum M { A, B, C } input m: M assert <a> m != M.A")]
    [InlineData("enum M { A, B, C } input m: M assert <a> m != M.C")]
    [InlineData("input x: Int8 assume <a> x <= 5 assert <a> x < 5")]
    [InlineData("input x: Int8 assume <a> x >= 5 assert <a> x > 5")]
    [InlineData("input x: Int8 assume <a> x < 5 assert <a> x < 4")]
    [InlineData("input x: Int8 assume <a> x > 5 assert <a> x > 6")]
    [InlineData("input x: Int8 assume <a> x != 5 assert <a> x <= 5 or x = 100")]
    [InlineData("input x: Int8 assume <a> x != 5 assert <a> x >= 5")]
    [InlineData("input x: Int8 assume <a> abs(x) < 5 assert <a> x != 4")]
    [InlineData("input x: Int8 assume <a> abs(x) <= 5 assert <a> x != -5")]
    [InlineData("input x: Int8 assume <a> abs(x) >= 5 assert <a> x >= 5")]
    [InlineData("input x: Int8 assume <a> x[-1, 0] <= 5 assert <a> x <= 5")]
    [InlineData("input x: Float32 assume <a> 0.0 <= x < 5.0 assert <a> x <= 4.5")]
    // Ranges of offsets.
    [InlineData("input x: Int32 assume <a> x = 1 assert <a> x[-3..0, 0, +] < 4")]
    [InlineData("input x: Int32 assume <a> x = 1 assert <a> x[-3..0, 0, +] > 1")]
    [InlineData("input x: Int32 assume <a> x = 1 output s := x[-3..0, 0, +] assert <a> s[-9, 0] < 4")]
    [InlineData("input x: Int32 assume <a> x = 2 output s := x[-2..0, 1, *] assert <a> s[-9, 0] < 8")]
    [InlineData("input x: Int32 assume <a> x = 1 assert <a> x[-6000..0, 0, +] < 6001")]
    [InlineData("input x: Int32 assume <a> x = 1 assert <a> x[-6000..0, 0, min] = 1")]
    [InlineData("input x: Int32 assume <a> x = 2 assert <a> x[-6000..0, 1, *] <= 2")]
    [InlineData("input x: Bool assume <a> x assert <a> x[-2..0, false, and]")]
    [InlineData("input x: Bool assert <a> x[-2..0, false, or] -> x[-1..0, false, or]")]
    [InlineData("input x: Int32 assume <a> x >= x[-1, 0] assert <a> x[-2..0, 0, <]")]
    [InlineData("input x: Int32 assert <a> !x[-2..0, 0, <]")]
    [InlineData("input x: Int32 assert <a> x[-2..0, x, <=]")]
    [InlineData("input x: Int32 assume <a> x = 2 assert <a> x[-6000..0, 1, *] <= 20000")]
    // Percentiles.
    [InlineData("input x: Int32 assert <a> x[-1..0, 0, min] > 5 -> x.aggregate(over_discrete: 5, using: median).defaults(to: 0) > 5")]
    [InlineData("input x: Int32 assert <a> x[-1..0, 9, max] < 5 -> x.aggregate(over_discrete: 4, using: median).defaults(to: 0) < 5")]
    [InlineData("input x: Int32 assert <a> x[-2..0, 9, max] < 5 -> x.aggregate(over_discrete: 4, using: pctl90).defaults(to: 0) < 5")]
    [InlineData("input x: Int32 assert <a> x.aggregate(over_discrete: 3, using: median).defaults(to: 0) = x or x[-2, 0] = x[-2, 1]")]
    // Cycles.
    [InlineData("output n := 1 - n[-1, -7] assert <a> n[-9, -8] < 0")]
    [InlineData("output n := n[-1, 0] + 1 assert <a> n < 1000")]
    [InlineData("output n := n[-1, 0] - 1 assert <a> n > -1000")]
    [InlineData("output n := 5 - n[-1, 0] assert <a> n > 0")]
    [InlineData("output n := n[1, 0] + 1 assert <a> n < 1000")]
    [InlineData("input up: Bool output n := if up then 7 else min(n[-1, 0], 3) assert <a> n[-9, 0] < 7")]
    [InlineData("output m := n[-1, 0] output n := m + 1 assert <a> m[-9, 0] < 1000")]
    public void In_both_arithmetics(string text)
    {
        var goal = GoalOf(text);

        AssertNoProof(new Problem(goal, TheoryKind.Ideal));
        AssertNoProofOnMachine(goal);
    }

    [Theory]
    [InlineData("input x: Int8 assume <a> abs(x) <= 5 assert <a> x >= -5")]
    [InlineData("input x: Int8 assert <a> x + 1 > x")]
    [InlineData("input x: Int8 output y := x + 1 assert <a> y[-9, 0] != -128")]
    [InlineData("input x: Int8 assume <a> x = 64 assert <a> x[-1..0, 0, +] > 0")]
    [InlineData("input x: Int8 assume <a> x = 1 assert <a> x << 8 > 0")]
    [InlineData("input x: Float32 assume <a> x = 0.0 assert <a> 1.0 / x > 0.0")]
    [InlineData("input x: Float32 assume <a> 0.0 <= x <= 1.0 assert <a> 1.0 / x > 0.0")]
    [InlineData("input x: Float32 assume <a> 0.0 <= x <= 100000000.0 assert <a> x + 1.0 > x")]
    [InlineData("input x: Float32 output y := x * x - x * x assert <a> y[-4..0, 0.0, max] = y[-4..0, 0.0, max]")]
    [InlineData("input x: Float32 output y := sqrt(x) assert <a> max(y, 1.0, 2.0, 3.0, 4.0, 5.0) >= 1.0")]
    [InlineData("output n := n[-1, 0] + 3 assert <a> n > 0")]
    [InlineData("output n := n[-1, 0] - 3 assert <a> n < 0")]
    [InlineData("output n := n[-1, 1] + n[-1, 1] assert <a> n > 0")]
    [InlineData("output n: Int32 := n[-1, 0] + 1 assert <a> n > 0")]
    [InlineData("output n := n[-1, 0] + 3 assert <a> n[-9, 1] > 0")]
    [InlineData(
        "output a: Int64 := max(a[-1, 0] + 1, cast(b[-1, 0])) output b: Int8 := max(b[-1, 0], min(cast(a), 1)) + 1 assert <a> b > 0"
    )]
    [InlineData("input x: Float32 assume <a> 0.0 <= x < 1.0 assert <a> 1.0 / x > 0.0")]
    [InlineData("input x: Float32 assume <a> x > -1.0 and x >= 0.0 and x <= 1.0 assert <a> 1.0 / x > 0.0")]
    [InlineData("input x: Float32 assume <a> abs(x) <= 1.0 and x >= 0.0 assert <a> 1.0 / x > 0.0")]
    [InlineData("input x: Float32 output y := min(sqrt(x), 1.0) assert <a> y <= 1.0")]
    [InlineData("input x: Float64 assume <a> x = 0.1 output s := x[-9..0, 0.1, +] assert <a> s[-20, 1.0] = 1.0")]
    [InlineData("input x: Int8 assume <a> x = 1 assert <a> x[-6000..0, 0, +] >= 0")]
    [InlineData("input x: Int8 assume <a> x = 1 assert <a> x[-6000..0, 0, -] <= 1")]
    [InlineData("input x: Int8 assume <a> x = 2 assert <a> x.aggregate(over_discrete: 100, using: sum) > 0")]
    public void On_the_machine(string text) => AssertNoProofOnMachine(GoalOf(text));

    [Theory]
    [InlineData("n < 0")]
    [InlineData("n < 10")]
    [InlineData("n > 1")]
    public void A_false_invariant_gives_no_proof(string invariant)
    {
        var specification = Specifications.Parse($"output n := n[-1, 0] + 1 assert <a> n < 1000 or n < 0 assert <b> {invariant}");
        var problem = new Problem(Goal.Of(specification, "a"), TheoryKind.Ideal);

        AssertNoProof(problem, new ConditionInvariant(specification.Checks[1].Condition, invariant));
    }

    [Theory]
    [InlineData("input x: UInt8 output next := x + 1 assert <a> next <= 255")]
    [InlineData("input x: UInt8 output next := x + 1 assert <a> next[-9, 0] <= 255")]
    [InlineData("input x: Int8 output rest := x[-6000..0, 0, -] assert <a> rest[-9, 0] >= -128")]
    public void What_holds_only_by_wrapping_has_no_ideal_proof(string text)
    {
        var problem = new Problem(GoalOf(text), TheoryKind.Ideal);

        Assert.True(problem.Ranges.Implies(problem.Goal.Assertions[0]));
        AssertNoProof(problem);
    }

    [Fact]
    public void Only_positions_beyond_the_limits_are_ruled_out()
    {
        var positions = new Positions(new Script())
        {
            Earliest = -2,
            Latest = 2,
            Certain = (-1, 1),
        };

        Assert.Equal([-3, 3], Enumerable.Range(-3, 7).Where(position => positions.Exists(position) == Smt.False));
        Assert.Equal([-1, 0, 1], Enumerable.Range(-3, 7).Where(position => positions.Exists(position) == Smt.True));
    }

    [Fact]
    public void The_claim_is_assumed_on_the_side_that_the_window_names()
    {
        Assert.Equal([-2, -1], Enumerable.Range(-2, 5).Where(InductionWindow.Earlier(2).AssumesClaimAt));
        Assert.Equal([1, 2], Enumerable.Range(-2, 5).Where(InductionWindow.Later(2).AssumesClaimAt));
    }

    [Fact]
    public void An_undecided_step_is_no_proof()
    {
        var problem = new Problem(GoalOf("input x, y: UInt32 assert <a> x * y != 2654435761 or x = 1"), TheoryKind.Bits);

        Assert.Null(Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), []), Verifying.Budget.AtMost(1)));
    }

    // Without these, a check that proves nothing would pass.
    [Theory]
    [InlineData("output n := n[-1, 0] + 1 assert <a> n > 0")]
    [InlineData("output t := true assert <a> (t[-3, false] -> t[-1, false]) and (t[1, false] or !t[3, false])")]
    [InlineData("input x: Int8 assume <a> x >= x[-1, x] assert <a> x[-1..0, x, <=]")]
    public void A_true_claim_is_proved(string text) =>
        Assert.NotNull(Proof.Confirm(new Attempt(Problem.OnMachine(GoalOf(text)), InductionWindow.Earlier(1), []), Verifying.Budget));

    private static Goal GoalOf(string text) => Goal.Of(Specifications.Parse(text), "a");

    private static void AssertNoProofOnMachine(Goal goal)
    {
        AssertNoProof(Problem.OnMachine(goal));
        AssertNoProof(new Problem(goal, TheoryKind.Rounded));
    }

    private static void AssertNoProof(Problem problem, params Invariant[] invariants) =>
        Assert.All(Windows, window => Assert.Null(Proof.Confirm(new Attempt(problem, window, invariants), Verifying.Budget)));
}
