using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>What the user reads about one id.</summary>
internal sealed class VerdictMessages(Specification specification, string id, VerificationSettings settings)
{
    private SourceSpan FirstAssertion => specification.Checks.First(check => check.Id == id && !check.IsAssumption).Span;

    public Finding Violated(Witness witness)
    {
        bool Matters(Blame blame) =>
            blame.IsOverflow
            || settings.Arithmetic == Arithmetic.Machine
            || IdealReplay.Violates(Goal.Of(specification, id), witness.Trace) == false;
        var cause = Blame.Find(specification, witness) is { } found && Matters(found) ? found : null;
        var message =
            $"Assertion <{id}> is violated: {Quote(witness.Culprit)} is false {TraceTable.Place(witness)}. Mend the specification, or rule these inputs out with 'assume <{id}>'.";
        string[] details =
        [
            .. TraceTable.Of(specification, witness, "fails here"),
            .. cause is null ? [] : new[] { $"On this trace {Describe(cause)}." },
        ];
        return Report(VerificationCodes.Violated, witness.Culprit.Span, message, details, witness);
    }

    public Finding FailsOnMachine(Witness witness)
    {
        var blame = Blame.Find(specification, witness);
        var message =
            $"Assertion <{id}> is proved in ideal arithmetic, but the running monitor breaks it {TraceTable.Place(witness)}"
            + (blame is null ? ". Verify it in machine arithmetic." : $": {Describe(blame)}. {blame.Advice}.");
        return Report(
            VerificationCodes.FailsOnMachine,
            witness.Culprit.Span,
            message,
            TraceTable.Of(specification, witness, "fails here"),
            witness
        );
    }

    public Finding Vacuous(bool monitorMeetsThem) =>
        Report(
            VerificationCodes.Vacuous,
            specification.Checks.First(check => check.Id == id && check.IsAssumption).Span,
            $"No trace meets the assumptions of <{id}> in {(settings.Arithmetic == Arithmetic.Ideal ? "ideal" : "machine")} arithmetic, so its proof would say nothing. "
                + (
                    monitorMeetsThem
                        ? "The running monitor meets them by wrap-around or rounding: verify in machine arithmetic."
                        : "Remove or weaken one of them."
                ),
            []
        );

    public Finding SolverFailed(string failure) =>
        Report(
            BuildCodes.SolverFailed,
            FirstAssertion,
            $"Assertion <{id}> is unproved because Z3 failed: {failure}. Try another Z3 through LolaZ3Path or LOLA_Z3.",
            []
        );

    public Finding Unproved(Progress progress, bool timedOut)
    {
        var step = progress.FailedStep;
        var seconds = FormattableString.Invariant($"{settings.Timeout.TotalSeconds:0.###} s");
        var reason =
            progress.Unreplayed is { } trace
                ? $"the solver breaks it with a trace of {TraceTable.Events(trace.Length)} that does not replay. {ReplayAdvice()}"
            : step is not null
                ? $"induction fails on {Quote(step.Conjunct)} from a state that may be unreachable{(timedOut ? $", and {seconds} gave no invariant" : "")}. Assert under <{id}> what rules that state out."
            : timedOut ? $"the solver gave no answer in {seconds}. Raise the time-out, or simplify products and quotients of streams."
            : "the solver gave up. Bound the inputs, or simplify products and quotients of streams.";
        List<string> details = step is null ? [] : [$"A step that fails (case {step.Case}); it may be unreachable:", .. step.Table];
        if (progress.ClearedLength > 0)
        {
            details.Add($"No trace of up to {TraceTable.Events(progress.ClearedLength)} breaks it.");
        }

        return Report(
            VerificationCodes.Unproved,
            step?.Conjunct.Span ?? FirstAssertion,
            $"Assertion <{id}> is unproved: {reason}",
            details
        );
    }

    private string ReplayAdvice() =>
        Goal.Of(specification, id)
            .Cone.Nodes.Any(node =>
                node is Operation call && (call.Operator == Operator.Power || call.Operator.IsLibraryFunction(call.Type))
            )
            ? "Only a few properties of functions such as sin are known to it: assume what you rely on."
            : "The difference lies in rounding, wrap-around or a division by zero: bound the inputs, or compare with a tolerance.";

    private string Describe(Blame blame) =>
        $"{Quote(blame.Operation)} (line {specification.Source.Locate(blame.Operation.Span.Start).Line}) {blame.Event} at position {blame.Position}";

    private string Quote(Expr expr) => $"'{specification.Source.Excerpt(expr.Span)}'";

    private Finding Report(DiagnosticCode code, SourceSpan span, string message, IReadOnlyList<string> details, Witness? witness = null) =>
        new(new Diagnostic(code, span, message) { Details = details }, id, witness);
}
