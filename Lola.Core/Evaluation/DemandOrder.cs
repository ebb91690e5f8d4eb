using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>
/// Computes a signal at a position after all that it reads. The stack is explicit, since chains of
/// streams and of positions are longer than the call stack allows.
/// </summary>
/// <param name="isPending">Whether a value is to be computed and has not been yet.</param>
/// <param name="compute">Computes a value whose reads are no longer pending.</param>
internal sealed class DemandOrder(Func<Signal, int, bool> isPending, Action<Signal, int> compute)
{
    private readonly Dictionary<Signal, Read[]> reads = [];

    public void Require(Signal signal, int position)
    {
        if (!isPending(signal, position))
        {
            return;
        }

        var stack = new Stack<(Signal Signal, int Position, bool Ready)>();
        stack.Push((signal, position, false));
        while (stack.Count > 0)
        {
            var (next, at, ready) = stack.Pop();
            if (ready)
            {
                compute(next, at);
            }
            else if (isPending(next, at))
            {
                stack.Push((next, at, true));
                foreach (var read in ReadsOf(next))
                {
                    for (var offset = read.To; offset >= read.From; offset--)
                    {
                        if (isPending(read.Signal, at + offset))
                        {
                            stack.Push((read.Signal, at + offset, false));
                        }
                    }
                }
            }
        }
    }

    private Read[] ReadsOf(Signal signal)
    {
        if (!reads.TryGetValue(signal, out var found))
        {
            reads[signal] = found = [.. signal.Definition?.Reads().Where(read => read.Signal.Definition is not null) ?? []];
        }

        return found;
    }
}
