using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Verdicts;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

/// <summary>What is said of an id that is not decided.</summary>
public class UnprovedTests
{
    [Fact]
    public void A_step_is_shown_with_the_values_that_the_evaluator_computes()
    {
        var step = FailedStepOf(
            "output n: Int8 := if n[-1, 0] = 4 then 5 else if n[-1, 0] = 5 then 9 else 0 assert <a> n != 9",
            TheoryKind.Ideal
        );

        Assert.Equal(["position  i-1  i", "n           5  9", "               ^ fails here"], step.Table);
    }

    [Theory]
    [InlineData("input x: Float64 output y := sin(2.0 * x) - 2.0 * sin(x) * cos(x) assume <a> 1.0 <= x <= 9.0 assert <a> y < 0.001", false)]
    [InlineData("input x: Float64 output y := sin(2.0 * x) - 2.0 * sin(x) * cos(x) assume <a> 1.0 <= x <= 9.0 assert <a> y < 0.001", true)]
    [InlineData("input x: Int8 output y := x + 100 assert <a> y <= 127", false)]
    public void A_step_that_fails_only_in_the_solver_is_not_shown(string text, bool onMachine) =>
        Assert.Null(FailedStepOf(text, onMachine ? TheoryKind.Rounded : TheoryKind.Ideal));

    [Theory]
    [InlineData("input x: Int32 assert <a> x > x[-1, 0]", "Raise the time-out.")]
    [InlineData("input x, y: Int32 assert <a> x * y != 7", "Raise the time-out, or simplify products and quotients of streams.")]
    [InlineData(
        "output n := n[-1, 0] + 2 assert <a> n != 7",
        "Raise the time-out, or assert under <a> what else is always true of its streams."
    )]
    public void The_advice_after_a_time_out_fits_the_specification(string text, string advice)
    {
        var model = new SynchronousModel(Specifications.Parse(text));
        var decision = new Decision(model.GoalOf("a"), Outcome: null, new Progress(), TimedOut: true);
        var settings = new VerificationSettings { Timeout = TimeSpan.FromSeconds(0.6) };

        var error = new AssertionMessages(model, "a", settings).Unproved(decision).Diagnostic;

        Assert.Equal($"Assertion <a> is unproved: the solver gave no answer in 0.6 s. {advice}", error.Message);
    }

    private static FailedStep FailedStepOf(string text, TheoryKind theory)
    {
        var progress = new Progress();
        var problem = new Problem(Goal.Of(Specifications.Parse(text), "a"), theory);
        Assert.Null(Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), []), Budget, progress));
        return progress.FailedStep;
    }
}
