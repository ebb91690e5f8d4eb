using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>Words for why a goal was not decided, and for what helps against that cause.</summary>
internal sealed class Obstacle(Decision decision, VerificationSettings settings)
{
    public const string EvaluatorsDisagree =
        "a trace was found on which Lola's two evaluators disagree. This is a fault in Lola: please report it with this file.";

    /// <summary>Whether an output is read at another position. If none is, there is no state for an invariant to be about.</summary>
    public bool HasState => decision.Goal.Cone.Reads.Exists(read => read.Signal.Definition is not null && (read.From != 0 || read.To != 0));

    public string TimeLimit => FormattableString.Invariant($"{settings.Timeout.TotalSeconds:0.###} s");

    public string? SolverFailure =>
        decision.Progress.Failure is { } failure ? $"Z3 failed: {failure}. Try another Z3 through LolaZ3Path or LOLA_Z3." : null;

    /// <summary>"No trace of up to 5 events", if the search got anywhere.</summary>
    public string? ClearedTraces =>
        decision.Progress.ClearedLength is > 0 and var length ? $"No trace of up to {TraceTable.Events(length)}" : null;

    private IEnumerable<Operation> Operations => decision.Goal.Cone.Nodes.OfType<Operation>();

    /// <summary>Advice if an input is used as a clock, and nothing keeps it from wrapping; otherwise null.</summary>
    public string? UnboundedClock()
    {
        var bounds = new AssumedBounds(decision.Goal, machine: true);
        var clocks =
            from difference in settings.Arithmetic == Arithmetic.Machine ? Operations : []
            where difference is { Operator: Operator.Subtract, Type: ScalarType.Int64 or ScalarType.UInt64, Children: [Access, Access] }
            let input = ((Access)difference.Children[0]).Signal
            where input.Stream.IsInput && ((Access)difference.Children[1]).Signal == input
            where bounds.OfInput(input).High == input.Type.Greatest()
            select input.Name;
        return clocks.FirstOrDefault() is { } name
            ? $"Nothing bounds '{name}', so its differences may wrap. If it is a clock, assume 0 <= {name} <= 1_000_000_000_000 or the like."
            : null;
    }

    /// <summary>For when the solver's trace does not do on the evaluator what it does in the solver.</summary>
    public string NoReplay()
    {
        var usesFunctions = Operations.Any(call => call.Operator == Operator.Power || call.Operator.IsLibraryFunction(call.Type));
        var advice = usesFunctions
            ? "Only a few properties of functions such as sin are known to it: assume what you rely on."
            : "The difference lies in rounding, wrap-around or a division by zero: bound the inputs, or compare with a tolerance.";
        return $"the solver has a trace of {TraceTable.Events(decision.Progress.Unreplayed!.Length)} that does not replay. {advice}";
    }

    /// <summary>For when the solver ran out of time or gave up. <paramref name="invariantAdvice"/> is given only where there is state.</summary>
    public string NoAnswer(string? invariantAdvice = null)
    {
        var solver = settings.ChosenSolver is { } path ? $"the solver '{path}' (from LolaZ3Path or LOLA_Z3)" : "the solver";
        var answeredNothing = decision.Progress is { ClearedLength: 0, FailedStep: null };
        if (decision.TimedOut && answeredNothing && settings.ChosenSolver is not null)
        {
            return $"{solver} gave no answer in {TimeLimit}. Check that it is a Z3 that works, or raise the time-out.";
        }

        List<string> remedies = [decision.TimedOut ? "Raise the time-out" : "Bound the inputs"];
        if (Operations.Any(IsNonLinear))
        {
            remedies.Add("simplify products and quotients of streams");
        }

        if (HasState && invariantAdvice is not null)
        {
            remedies.Add(invariantAdvice);
        }

        return $"{solver} {(decision.TimedOut ? $"gave no answer in {TimeLimit}" : "gave up")}. {string.Join(", or ", remedies)}.";
    }

    private static bool IsNonLinear(Operation operation)
    {
        static bool Varies(Expr operand) => operand.Reads().Any();
        var op = operation.Operator;
        return (op == Operator.Multiply && operation.Children.All(Varies))
            || (op.Divides() && Varies(operation.Children[1]))
            || (op == Operator.Power && Varies(operation));
    }
}
