using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Sanity;
using Lola.Verifier.TimedModels;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedVerdicts;

/// <summary>Finds the streams of a timed file that can have only one value.</summary>
internal static class SteadyStreams
{
    public static IEnumerable<Finding> Outputs(QuickClaims quick)
    {
        // One that is written as a constant is there for its pacing.
        var signals = quick.Specification.Outputs.SelectMany(output => output.Signals);
        var outputs = signals.Where(signal => signal.Type != ScalarType.Bool && signal.Definition!.Reads().Any()).ToList();
        var assumed = quick.Assumed;
        var steady = Among(quick, assumed, outputs, anyInputs: true);
        HashSet<Signal> constant = [.. signals.Where(signal => !signal.Definition!.Reads().Any()), .. steady.Select(each => each.Signal)];
        bool Follows(Signal output) => output.Definition!.Reads().All(read => constant.Contains(read.Signal) && read.Signal != output);
        var logs = assumed.Assumed.Count > 0 ? "every log that meets the assumptions" : "every log";
        return from each in steady.Where(each => !Follows(each.Signal)).DistinctBy(each => each.Signal.Stream)
            let value = ValueText.Exact(each.Signal.Declared, each.Value) + (each.Signal.Type.IsFloat() ? ", if it is a number," : "")
            let message = $"'{each.Signal.Name}' is {value} in {logs}. Check its defaults and conditions, or make it a constant."
            select new Finding(new Diagnostic(VerificationCodes.ConstantOutput, each.Signal.Stream.NameSpan, message));
    }

    public static IEnumerable<Finding> Inputs(QuickClaims quick) =>
        PinnedInputCheck.Run(quick.Specification, (set, inputs) => Among(quick, quick.Under(set.Checks), inputs, anyInputs: false));

    private static List<SteadySignal> Among(QuickClaims quick, TimedClaim assumed, List<Signal> signals, bool anyInputs)
    {
        var suspects = signals.ToHashSet();
        var first = new Dictionary<Signal, Value>();
        bool Varies(Signal signal, Value? value) =>
            value is { } given && (!given.IsFinite || (!first.TryAdd(signal, given) && first[signal] != given));
        quick.Watch(
            assumed,
            signals.Select(Exprs.Now),
            run => suspects.RemoveWhere(signal => Varies(signal, run[signal])),
            () => suspects.Count == 0
        );
        var steady = signals
            .Where(signal => suspects.Contains(signal) && first.ContainsKey(signal))
            .Select(signal => new SteadySignal(signal, first[signal]));
        var claims = steady.ToDictionary(each => new Requirement(each.Signal.Stream, each.Signal.Clock!, each.Stays));
        return quick.Proved(assumed, claims.Keys, anyInputs).ConvertAll(kept => claims[kept]);
    }
}
