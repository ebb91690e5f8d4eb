using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>The part of a timed kernel that a claim depends on, in an order in which it can be computed.</summary>
internal sealed class RunPlan
{
    public RunPlan(TimedClaim claim)
    {
        Claim = claim;
        var specification = claim.Specification;
        var streams = claim.Streams();
        var needed = streams.ToHashSet();
        Periods = [.. claim.Timing.Periods.Where(clock => needed.Contains(clock.Due.Stream))];
        Inputs = [.. specification.Inputs.Where(input => needed.Contains(input.Clock!.Stream))];
        Outputs = InOrder(streams.FindAll(stream => !stream.IsInput));

        Reach = new int[specification.Signals.Count];
        foreach (var read in streams.SelectMany(stream => stream.Expressions).Concat(claim.Roots()).SelectMany(expr => expr.Reads()))
        {
            Reach[read.Signal.Index] = Math.Max(Reach[read.Signal.Index], 1 - read.From);
        }

        Signals = [.. streams.SelectMany(stream => stream.Signals)];
        Columns = specification.InputSignals.Select((signal, column) => KeyValuePair.Create(signal, column)).ToDictionary();
    }

    public TimedClaim Claim { get; }

    public IReadOnlyList<PeriodicClock> Periods { get; }

    /// <summary>The user's inputs whose values or arrivals matter.</summary>
    public IReadOnlyList<StreamDeclaration> Inputs { get; }

    public StreamDeclaration[] Outputs { get; }

    public Signal[] Signals { get; }

    /// <summary>By a signal's index, how many of its earlier values are needed at most.</summary>
    public int[] Reach { get; }

    /// <summary>Where each signal of the user's inputs is in a row.</summary>
    public IReadOnlyDictionary<Signal, int> Columns { get; }

    /// <summary>About how many deadlines lie within a time.</summary>
    public long DeadlinesIn(long time) => Periods.Count == 0 ? 0 : time / Periods[0].Period.Whole;

    private static StreamDeclaration[] InOrder(List<StreamDeclaration> outputs)
    {
        var places = outputs.Select((stream, place) => KeyValuePair.Create(stream, place)).ToDictionary();
        IEnumerable<int> Needs(int place)
        {
            var stream = outputs[place];
            var sameStep = stream.Expressions.SelectMany(expr => expr.Reads()).Where(read => read.To == 0).Select(read => read.Signal);
            var signals = stream.Clock is { } clock ? sameStep.Append(clock) : sameStep;
            return signals.Where(signal => !signal.Stream.IsInput).Select(signal => places[signal.Stream]);
        }

        return [.. StronglyConnected.Components(outputs.Count, Needs).SelectMany(component => component).Select(place => outputs[place])];
    }
}
