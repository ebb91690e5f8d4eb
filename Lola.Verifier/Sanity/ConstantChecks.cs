using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds outputs and triggers that never change. Random runs clear most; the rest are put to the prover together.</summary>
internal static class ConstantChecks
{
    public static IEnumerable<Finding> Outputs(Specification specification, QuickChecks quick)
    {
        var written = WrittenAsConstants(specification);
        var signals = specification.Outputs.SelectMany(output => output.Signals);
        var outputs = signals.Where(signal => signal.Type != ScalarType.Bool && !written.Contains(signal)).ToList();
        if (outputs.Count == 0)
        {
            return [];
        }

        var assumed = Goal.AllAssumptions(specification);
        var runs = quick.Runs(assumed.Observing(outputs.Select(Exprs.Now)));
        var suspects = SteadySignal.Among(outputs, runs).FindAll(suspect => !ChangesSign(suspect.Signal, runs));
        var steady = quick.Proved(assumed, suspects, anyFloats: true);

        // What is computed from constant outputs alone only follows from their fault.
        HashSet<Signal> constant = [.. written, .. steady.Select(each => each.Signal)];
        bool Follows(Signal output) => output.Definition!.Reads().All(read => read is { From: 0, To: 0 } && constant.Contains(read.Signal));
        var reported = steady.Where(each => !Follows(each.Signal)).DistinctBy(each => each.Signal.Stream);
        return reported.Select(each => Report(each, runs, assumed, quick));
    }

    public static IEnumerable<Finding> Triggers(Specification specification, QuickChecks quick)
    {
        // "trigger_once true" announces the start.
        var triggers = specification
            .Triggers.Where(trigger => trigger is not { Once: true, Condition: Literal { Value.AsBool: true } })
            .ToList();
        if (triggers.Count == 0)
        {
            yield break;
        }

        var free = new Goal(specification, [], []);
        var runs = quick.Runs(free.Observing(triggers.Select(trigger => trigger.Condition)));
        var byValue = triggers.ToLookup(trigger => QuickChecks.OnlyValue(trigger.Condition, runs)?.AsBool);
        foreach (var fires in new[] { false, true })
        {
            var claims = byValue[fires].ToDictionary(Expr (trigger) => Exprs.Test(trigger.Condition, Operator.Equal, Exprs.Bool(fires)));

            // One that fires only on a NaN has a use, and one that is silent only on a NaN has none.
            foreach (var claim in quick.Provable(free, claims.Keys, anyFloats: !fires))
            {
                yield return Report(specification, claims[claim], fires);
            }
        }
    }

    private static bool IsNegativeZero(Value value) => value.IsZero && value.Bits != 0;

    // A zero whose sign follows the inputs carries that much. One that merely passes on an input's -0.0 does not.
    private static bool ChangesSign(Signal output, IEnumerable<Evaluator> runs)
    {
        var ordinary = runs.Where(run => !run.Trace.Rows.Any(row => row.Any(IsNegativeZero)));
        return ordinary.SelectMany(run => QuickChecks.Values(Exprs.Now(output), run)).Distinct().Skip(1).Any();
    }

    private static Finding Report(SteadySignal output, List<Evaluator> runs, Goal assumed, QuickChecks quick)
    {
        var signal = output.Signal;
        var values = signal.Type.IsFloat() ? FloatValues(output, runs, assumed, quick) : ValueText.Exact(signal.Declared, output.Value);
        var traces = assumed.Assumptions.Count > 0 ? "every trace that meets the assumptions" : "every trace";
        var message = $"'{signal.Name}' is {values} on {traces}. Check its defaults and conditions, or make it a constant.";
        return new Finding(new Diagnostic(VerificationCodes.ConstantOutput, signal.Stream.NameSpan, message));
    }

    private static string FloatValues(SteadySignal output, List<Evaluator> runs, Goal assumed, QuickChecks quick)
    {
        var isExactly = Exprs.Test(Exprs.Now(output.Signal), Operator.Equal, Exprs.AsWritten(output.Value));
        var values = runs.SelectMany(run => QuickChecks.Values(Exprs.Now(output.Signal), run));
        var number = values.Any(IsNegativeZero) ? "0.0 or -0.0" : $"{output.Value}";
        var isNeverNaN = quick.ProvableOnMachine(assumed, [isExactly], anyFloats: false).Count > 0;
        return isNeverNaN ? number : $"{number}, if not NaN,";
    }

    public static Finding Report(Specification specification, Trigger trigger, bool fires)
    {
        var whenTrue = trigger.Once ? "fires at the first event of every trace" : "always fires";
        var condition = specification.Source.Excerpt(trigger.Condition.Span);
        var message =
            $"This trigger {(fires ? whenTrue : "can never fire")}: '{condition}' is {Value.Bool(fires)} for all finite inputs. "
            + "Check the condition.";
        return new Finding(new Diagnostic(VerificationCodes.ConstantTrigger, trigger.Condition.Span, message));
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
