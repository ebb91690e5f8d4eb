using System.Runtime.CompilerServices;

namespace Lola.Cli.FlightLogs.Ordering;

/// <summary>
/// Gives messages back in order of time. Nearly all come close to their place, and are inserted near the end of a sorted ring.
/// The others go to a heap, so that no order of arrival is slow.
/// </summary>
internal sealed class TimeOrder
{
    private const int FurthestInsertion = 32;

    private readonly PriorityQueue<TimedMessage, TimedMessage> stragglers = new();
    private TimedMessage[] ring = new TimedMessage[64];
    private int first;
    private int sorted;

    public int Count => sorted + stragglers.Count;

    /// <summary>The time of the first message, or the greatest number if there is none.</summary>
    public long FirstTime { get; private set; } = long.MaxValue;

    private bool IsStragglerFirst => stragglers.Count > 0 && (sorted == 0 || stragglers.Peek().CompareTo(At(0)) < 0);

    /// <summary>Messages must come in the order of their positions.</summary>
    public void Add(in TimedMessage message)
    {
        FirstTime = Math.Min(FirstTime, message.Time);
        if (sorted > FurthestInsertion && At(sorted - FurthestInsertion).Time > message.Time)
        {
            stragglers.Enqueue(message, message);
            return;
        }

        if (sorted == ring.Length)
        {
            Grow();
        }

        var place = sorted++;
        for (; place > 0 && At(place - 1).Time > message.Time; place--)
        {
            At(place) = At(place - 1);
        }

        At(place) = message;
    }

    public TimedMessage RemoveFirst()
    {
        var message = IsStragglerFirst ? stragglers.Dequeue() : RemoveFirstSorted();
        FirstTime = Math.Min(sorted > 0 ? At(0).Time : long.MaxValue, stragglers.Count > 0 ? stragglers.Peek().Time : long.MaxValue);
        return message;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimedMessage RemoveFirstSorted()
    {
        var message = At(0);
        first = (first + 1) & (ring.Length - 1);
        sorted--;
        return message;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref TimedMessage At(int index) => ref ring[(first + index) & (ring.Length - 1)];

    private void Grow()
    {
        var larger = new TimedMessage[2 * ring.Length];
        ring.AsSpan(first).CopyTo(larger);
        ring.AsSpan(0, first).CopyTo(larger.AsSpan(ring.Length - first));
        ring = larger;
        first = 0;
    }
}
