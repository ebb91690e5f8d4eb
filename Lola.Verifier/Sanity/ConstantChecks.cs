using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Sanity;

/// <summary>Finds outputs and triggers that never change. Random runs clear most; the rest are put to the prover together.</summary>
internal static class ConstantChecks
{
    public static IEnumerable<Finding> Outputs(Specification specification, QuickChecks quick)
    {
        var written = WrittenAsConstants(specification);
        var outputs = specification
            .Signals.Where(signal => signal.Definition is not null && signal.Type != ScalarType.Bool && !written.Contains(signal))
            .ToList();
        if (outputs.Count == 0)
        {
            return [];
        }

        var assumed = Goal.AllAssumptions(specification);
        var runs = quick.Runs(assumed.Observing(outputs.Select(Exprs.Now)));
        var suspects = outputs
            .Select(output => (Output: output, Value: QuickChecks.OnlyValue(Exprs.Now(output), runs)))
            .Where(suspect => suspect.Value is not null)
            .ToDictionary(suspect => QuickChecks.HasValue(suspect.Output, suspect.Value!.Value));
        var constant = quick.Provable(assumed, suspects.Keys, anyFloats: true).Select(condition => suspects[condition]).ToDictionary();

        // What is computed from constant outputs alone only follows from their fault.
        bool Follows(Signal output) =>
            output
                .Definition!.Reads()
                .All(read => read.To == 0 && read.From == 0 && (constant.ContainsKey(read.Signal) || written.Contains(read.Signal)));
        var reported = outputs.FindAll(output => constant.ContainsKey(output) && !Follows(output));
        var isExactly = reported
            .Where(output => output.Type.IsFloat())
            .ToDictionary(
                output => output,
                Expr (output) => Exprs.Test(Exprs.Now(output), Operator.Equal, Exprs.AsWritten(constant[output]!.Value))
            );
        var neverNaN = quick.ProvableOnMachine(assumed, isExactly.Values, anyFloats: false);
        string Values(Signal output) =>
            output.Type.IsFloat() && !neverNaN.Contains(isExactly[output]) ? $"{constant[output]}, if not NaN," : $"{constant[output]}";
        return reported.Select(output => new Finding(
            new Diagnostic(
                VerificationCodes.ConstantOutput,
                output.Stream.NameSpan,
                $"'{output.Name}' is {Values(output)} on every trace{(assumed.Assumptions.Count > 0 ? " that meets the assumptions" : "")}. Check its defaults and conditions, or make it a constant."
            )
        ));
    }

    public static IEnumerable<Finding> Triggers(Specification specification, QuickChecks quick)
    {
        // "trigger_once true" announces the start.
        var triggers = specification
            .Triggers.Where(trigger => trigger is not { Once: true, Condition: Literal { Value.AsBool: true } })
            .ToList();
        if (triggers.Count == 0)
        {
            return [];
        }

        var free = new Goal(specification, [], []);
        var runs = quick.Runs(free.Observing(triggers.Select(trigger => trigger.Condition)));
        var suspects = triggers
            .Select(trigger => (Trigger: trigger, Fires: QuickChecks.OnlyValue(trigger.Condition, runs)?.AsBool))
            .Where(suspect => suspect.Fires is not null)
            .ToDictionary(suspect => (Expr)Exprs.Test(suspect.Trigger.Condition, Operator.Equal, Exprs.Bool(suspect.Fires!.Value)));

        // One that fires only on a NaN has a use, and one that is silent only on a NaN has none.
        var proved = suspects
            .GroupBy(suspect => suspect.Value.Fires, suspect => suspect.Key)
            .SelectMany(group => quick.Provable(free, [.. group], anyFloats: group.Key == false));
        return proved
            .Select(condition => suspects[condition])
            .Select(suspect => new Finding(
                new Diagnostic(
                    VerificationCodes.ConstantTrigger,
                    suspect.Trigger.Condition.Span,
                    $"This trigger {(suspect.Fires == true ? "always fires" : "can never fire")}: '{specification.Source.Excerpt(suspect.Trigger.Condition.Span)}' is {Value.Bool(suspect.Fires == true)} for all finite inputs. Check the condition."
                )
            ));
    }

    private static HashSet<Signal> WrittenAsConstants(Specification specification)
    {
        var constants = new HashSet<Signal>();
        foreach (var signal in specification.Schedule.Order.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals))
        {
            if (signal.Definition?.Reads().All(read => read.Default is null && constants.Contains(read.Signal)) == true)
            {
                constants.Add(signal);
            }
        }

        return constants;
    }
}
