using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>What the user reads about one id.</summary>
internal sealed class AssertionMessages(SynchronousModel model, string id, VerificationSettings settings)
{
    private readonly SourceFile source = model.Specification.Source;

    private IEnumerable<Check> Checks => model.Specification.Checks.Where(check => check.Serves(id));

    private SourceSpan FirstAssertion => Checks.First(check => !check.IsAssumption).Span;

    // One that is the id's alone is the likeliest to be at fault.
    private SourceSpan FirstAssumption =>
        Checks.Where(check => check.IsAssumption).OrderBy(check => check.Ids.Count != 1).FirstOrDefault()?.Span ?? FirstAssertion;

    public Finding Violated(Witness witness, Showing shown)
    {
        var goal = model.GoalOf(id);
        var message =
            $"Assertion <{id}> is violated{Aside(shown.Message)}: {Quote(shown.Witness.Culprit)} is false {shown.Place}. "
            + $"Mend the specification, or rule these inputs out with 'assume <{id}>'.";
        bool Matters(Blame blame) =>
            blame.Kind == Departure.Overflows
            || settings.Arithmetic == Arithmetic.Machine
            || IdealReplay.Violates(goal, witness.Trace) == false;
        string[] cause =
            Blame.Find(goal.Specification, witness) is { } found && Matters(found) ? [$"On this trace {Describe(found)}."] : [];
        return Report(VerificationCodes.Violated, shown, message, cause);
    }

    public Finding FailsOnMachine(Witness witness, Showing shown)
    {
        var blame = Blame.Find(model.GoalOf(id).Specification, witness);
        var cause = blame is null ? ". Verify it in machine arithmetic." : $": {Describe(blame)}. {blame.Advice}.";
        var message =
            $"Assertion <{id}>{Aside(shown.Message)} is proved in ideal arithmetic, but the running monitor breaks it {shown.Place}{cause}";
        return Report(VerificationCodes.FailsOnMachine, shown, message, []);
    }

    public Finding Vacuous(Satisfiability assumptions, Arithmetic arithmetic)
    {
        var advice = assumptions switch
        {
            Satisfiability.MetOnlyOnMachine => "The running monitor meets them by wrap-around or rounding: verify in machine arithmetic.",
            _ when arithmetic != settings.Arithmetic => "The streams' types have no such values: widen the types, or weaken an assumption.",
            _ => "Remove or weaken one of them.",
        };
        var message =
            $"No trace meets the assumptions of <{id}> in {Name(arithmetic)} arithmetic, so its proof would say nothing. {advice}";
        return Report(VerificationCodes.Vacuous, FirstAssumption, message, []);
    }

    public Finding MayBeVacuous(Satisfiability assumptions, Arithmetic arithmetic)
    {
        var other = arithmetic == Arithmetic.Ideal ? Arithmetic.Machine : Arithmetic.Ideal;
        var advice =
            assumptions == Satisfiability.ContradictoryInOtherArithmetic
                ? $"In {Name(other)} arithmetic there is none: remove or weaken one of them."
                : "Check that they can hold together, at the first position too.";
        var message = $"No trace was found that meets the assumptions of <{id}>, so its proof may be vacuous and say nothing. {advice}";
        return Report(VerificationCodes.MayBeVacuous, FirstAssumption, message, []);
    }

    public Finding Unconfirmed() =>
        Report(VerificationCodes.Unproved, FirstAssertion, $"Assertion <{id}> is unproved: {Obstacle.EvaluatorsDisagree}", []);

    public Finding Unproved(Decision decision)
    {
        var obstacle = new Obstacle(decision, settings);
        if (obstacle.SolverFailure is { } failure)
        {
            return Report(BuildCodes.SolverFailed, FirstAssertion, $"Assertion <{id}> is unproved because {failure}", []);
        }

        var step = obstacle.HasState ? decision.Progress.FailedStep : null;
        List<string> details = step is null ? [] : ["A step that fails, from a state that may be unreachable:", .. step.Table];
        if (obstacle.ClearedTraces is { } cleared)
        {
            details.Add($"{cleared} breaks it.");
        }

        if (obstacle.UnboundedClock() is { } advice)
        {
            details.Add(advice);
        }

        var message = $"Assertion <{id}> is unproved: {Reason(decision, obstacle, step?.Conjunct)}";
        return Report(VerificationCodes.Unproved, step?.Conjunct.Span ?? FirstAssertion, message, details);
    }

    private static string Name(Arithmetic arithmetic) => arithmetic == Arithmetic.Ideal ? "ideal" : "machine";

    /// <summary>The user's own message, kept to the one line that a diagnostic has.</summary>
    public static string Aside(string? message) =>
        message is { } text ? $" (\"{string.Concat(text.Select(c => char.IsControl(c) || SourceFile.IsLineBreak(c) ? ' ' : c))}\")" : "";

    private string Reason(Decision decision, Obstacle obstacle, Expr? failsInStep)
    {
        if (decision.Progress.Unreplayed is not null)
        {
            return obstacle.NoReplay();
        }

        if (failsInStep is null)
        {
            return obstacle.NoAnswer($"assert under <{id}> what else is always true of its streams");
        }

        var failure = $"induction fails on {Quote(failsInStep)} from a state that may be unreachable";
        var advice = $"Assert under <{id}> what rules that state out";
        return decision.TimedOut
            ? $"{failure}, and {obstacle.TimeLimit} gave no invariant. {advice}, or raise the time-out."
            : $"{failure}. {advice}.";
    }

    private string Describe(Blame blame)
    {
        var (operation, position) = blame.Place;
        return $"{Quote(operation)} (line {source.Locate(operation.Span.Start).Line}) {blame.Event} at position {position}";
    }

    private string Quote(Expr expr) => $"'{source.Excerpt(expr.Span)}'";

    private Finding Report(DiagnosticCode code, Showing shown, string message, string[] notes) =>
        Report(code, shown.Witness.Culprit.Span, message, [.. shown.Table, .. notes]) with
        {
            Witness = shown.Witness,
        };

    private Finding Report(DiagnosticCode code, SourceSpan span, string message, IReadOnlyList<string> details) =>
        new(new Diagnostic(code, span, message) { Details = details }, id);
}
