using Lola.Core.Kernel;

namespace Lola.Verifier.Goals;

/// <summary>How far ahead of a position a goal needs each signal, through all chains of future offsets.</summary>
internal static class Leads
{
    /// <summary>Each lead is zero or more. Null if the lookahead is unbounded.</summary>
    public static Dictionary<Signal, int>? Of(Goal goal)
    {
        if (goal.Cone.Signals.Exists(signal => goal.Specification.Schedule.DelayOf(signal.Stream) is null))
        {
            return null;
        }

        var leads = new Dictionary<Signal, int>();
        var pending = new Queue<(Expr Reader, int Lead)>(goal.Cone.Roots.Select(condition => (condition, 0)));
        while (pending.TryDequeue(out var next))
        {
            foreach (var read in next.Reader.Reads())
            {
                var lead = Math.Max(0, next.Lead + read.To);
                if (lead > leads.GetValueOrDefault(read.Signal, -1))
                {
                    leads[read.Signal] = lead;
                    if (read.Signal.Definition is { } definition)
                    {
                        pending.Enqueue((definition, lead));
                    }
                }
            }
        }

        return leads;
    }
}
