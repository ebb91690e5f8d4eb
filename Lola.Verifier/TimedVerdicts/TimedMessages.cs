using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Results;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;
using Lola.Verifier.Verdicts;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedVerdicts;

/// <summary>What the user reads about one id of a timed file.</summary>
internal sealed class TimedMessages(TimedClaim claim, string id, VerificationSettings settings)
{
    private const int LongestBlamedRun = 2_000;

    private readonly SourceFile source = claim.Specification.Source;

    private SourceSpan FirstAssertion => claim.Required[0].Owner.Span;

    private SourceSpan FirstAssumption =>
        claim.Assumed.Select(each => each.Owner).OfType<Check>().OrderBy(check => check.Ids.Count != 1).FirstOrDefault()?.Span
        ?? FirstAssertion;

    public Finding Violated(TimedDecision decision, Breach breach)
    {
        var shown = new LogShowing(claim, breach);
        var message =
            $"Assertion <{id}> is violated{AssertionMessages.Aside(shown.Message)}: {Quote(breach.Broken.Condition)} is false {shown.Place}. "
            + $"Mend the specification, or rule this log out with 'assume <{id}>'.";
        var blame = settings.Arithmetic == Arithmetic.Machine ? BlameFor(decision, breach) : null;
        return Report(VerificationCodes.Violated, shown, message, blame is null ? [] : [$"In this log {Describe(blame)}."]);
    }

    public Finding FailsOnMachine(TimedDecision decision, Breach breach)
    {
        var shown = new LogShowing(claim, breach);
        var cause = BlameFor(decision, breach) is { } blame
            ? $"{Describe(blame)}. {blame.Advice}"
            : "a result rounds or overflows, as a window's sum or average may. Assume bounds on the inputs, or compare with a tolerance";
        var message =
            $"Assertion <{id}>{AssertionMessages.Aside(shown.Message)} is proved in ideal arithmetic, "
            + $"but the running monitor breaks it {shown.Place}: {cause}.";
        return Report(VerificationCodes.FailsOnMachine, shown, message, []);
    }

    public Finding Vacuous(Satisfiability assumptions)
    {
        var advice =
            claim.Assumed.Count == 0
                ? "Check their pacing and filter."
                : "Weaken an assumption, or check the pacing and filter of the assertions.";
        if (assumptions == Satisfiability.MetOnlyOnMachine)
        {
            advice = "The running monitor has one by wrap-around or rounding: verify in machine arithmetic.";
        }

        var logs =
            claim.Assumed.Count == 0
                ? $"No log evaluates the assertions of <{id}>"
                : $"No log that meets the assumptions of <{id}> evaluates its assertions";
        return Report(VerificationCodes.Vacuous, FirstAssumption, $"{logs}, so its proof would say nothing. {advice}");
    }

    public Finding MayBeVacuous() =>
        Report(
            VerificationCodes.MayBeVacuous,
            FirstAssumption,
            $"No log was found that meets the assumptions of <{id}> and evaluates its assertions, so its proof may say nothing. "
                + "Check that they can hold together, from the first step on."
        );

    public Finding Unproved(TimedDecision decision)
    {
        if (ObstacleOf(decision).SolverFailure is { } failure)
        {
            return Report(BuildCodes.SolverFailed, FirstAssertion, $"Assertion <{id}> is unproved because {failure}");
        }

        var message = $"Assertion <{id}> is unproved: no proof and no log that breaks it was found{Limit(decision)}. ";
        var advice = $"Assert under <{id}> what else is always true of its streams{(decision.TimedOut ? ", or raise the time-out" : "")}.";
        return Report(VerificationCodes.Unproved, FirstAssertion, message + advice, [.. WindowNote(decision)]);
    }

    public Finding Unproved(Cover cover, TimedDecision decision)
    {
        if (ObstacleOf(decision).SolverFailure is { } failure)
        {
            return Report(BuildCodes.SolverFailed, cover.Condition.Span, $"Cover <{id}> is unproved because {failure}");
        }

        var message =
            $"Cover <{id}> is unproved: no log that makes {Quote(cover.Condition)} true was found{Limit(decision)}, and no proof that there is none. "
            + "Raise the time-out, or cover a condition that comes sooner.";
        return Report(VerificationCodes.CoverUnproved, cover.Condition.Span, message);
    }

    public Finding Unreachable(Cover cover, bool isEvaluated, bool isReachedOnMachine)
    {
        var logs = claim.Assumed.Count > 0 ? "no log that meets its assumptions" : "no log";
        var loosen = claim.Assumed.Count > 0 ? ", or loosen the assumptions" : "";
        var reason = (isReachedOnMachine, isEvaluated) switch
        {
            (true, _) =>
                $"in ideal arithmetic {logs} makes {Quote(cover.Condition)} true. The running monitor does, by wrap-around or rounding: "
                    + "if that is meant, verify in machine arithmetic.",
            (_, false) => $"{logs} evaluates it. Check its pacing and filter{loosen}.",
            _ => $"{logs} makes {Quote(cover.Condition)} true. Mend what keeps it from holding{loosen}.",
        };
        return Report(VerificationCodes.Unreachable, cover.Condition.Span, $"Cover <{id}> is unreachable: {reason}");
    }

    private static IEnumerable<string> WindowNote(TimedDecision decision) =>
        decision.Prover.Model.Table.Windows.Exists(window =>
            window.Function is WindowFunction.Count or WindowFunction.Sum or WindowFunction.Average
        )
            ?
            [
                "Of a window, proofs know bounds only. A count or a sum needs an assumption on how often its stream comes, and a sum one on its values.",
            ]
            : [];

    // The model's kernel has the user's operations with their places, and runs as a synchronous one.
    private static Blame? BlameFor(TimedDecision decision, Breach breach)
    {
        var model = decision.OnMachine.Model;
        var trace = ModelTrace.Of(model, new RunPlan(model.Claim), breach.Rows, breach.End, LongestBlamedRun);
        var culprit = model.Required[model.Claim.Required.ToList().IndexOf(breach.Broken)];
        var blame = trace.Length is 0 or LongestBlamedRun
            ? null
            : Blame.Find(model.Goal.Specification, new Witness(trace, trace.Length - 1, culprit));
        return blame is { Place.Expr.Span.Length: > 0 } ? blame : null;
    }

    private Obstacle ObstacleOf(TimedDecision decision) =>
        new(new Decision(decision.Prover.Model.Goal, null, decision.Progress, decision.TimedOut), settings);

    private string Limit(TimedDecision decision) => decision.TimedOut ? $" in {ObstacleOf(decision).TimeLimit}" : "";

    private string Describe(Blame blame) =>
        $"{Quote(blame.Place.Expr)} (line {source.Locate(blame.Place.Expr.Span.Start).Line}) {blame.Event}";

    private string Quote(Expr expr) => $"'{source.Excerpt(expr.Span)}'";

    private Finding Report(DiagnosticCode code, LogShowing shown, string message, string[] notes) =>
        Report(code, shown.Witness.Culprit.Span, message, [.. shown.Table("fails here"), .. notes]) with
        {
            Witness = shown.Witness,
        };

    private Finding Report(DiagnosticCode code, SourceSpan span, string message, params string[] details) =>
        new(new Diagnostic(code, span, message) { Details = details }, id);
}
