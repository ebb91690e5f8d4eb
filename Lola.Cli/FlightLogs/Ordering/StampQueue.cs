using System.Runtime.CompilerServices;

namespace Lola.Cli.FlightLogs.Ordering;

/// <summary>A message whose time is not yet decided. Its stamp is fresh unless it is missing, or repeats its channel's last one.</summary>
internal readonly record struct StampedMessage(long Stamp, long Position, int Channel, int Slot, bool IsFresh);

/// <summary>The next few messages of a log. Only fresh stamps say anything about its clock.</summary>
internal sealed class StampQueue
{
    private const int Capacity = 64;

    private readonly StampedMessage[] ring = new StampedMessage[Capacity];
    private int first;
    private int count;

    public bool IsEmpty => count == 0;

    public bool IsFull => count == Capacity;

    /// <summary>It stays valid when it is removed, until another is added.</summary>
    public ref readonly StampedMessage First => ref ring[first];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in StampedMessage message) => At(count++) = message;

    public void RemoveFirst()
    {
        first = (first + 1) & (Capacity - 1);
        count--;
    }

    /// <summary>How many fresh stamps are at least that.</summary>
    public int FreshFrom(long least)
    {
        var found = 0;
        for (var index = 0; index < count; index++)
        {
            ref var message = ref At(index);
            found += message.IsFresh && message.Stamp >= least ? 1 : 0;
        }

        return found;
    }

    public bool NextTwoAreBefore(long stamp)
    {
        var found = 0;
        for (var index = 0; index < count && found < 2; index++)
        {
            ref var message = ref At(index);
            if (message.IsFresh && message.Stamp >= stamp)
            {
                return false;
            }

            found += message.IsFresh ? 1 : 0;
        }

        return found == 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref StampedMessage At(int index) => ref ring[(first + index) & (Capacity - 1)];
}
