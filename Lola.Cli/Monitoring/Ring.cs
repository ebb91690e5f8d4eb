using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// The latest values of a signal by position or index, each as <see cref="Value.Bits"/>. The memory never moves,
/// so that compiled code can hold its address.
/// </summary>
internal sealed class Ring
{
    private const int GreatestCapacity = 1 << 30;

    // The address of the slots and their mask, for compiled code that must survive growth.
    private readonly long[]? header;
    private long[] slots = [];

    public Ring(long capacity, bool canGrow)
    {
        header = canGrow ? GC.AllocateArray<long>(2, pinned: true) : null;
        Allocate(capacity);
    }

    public long Mask { get; private set; }

    public long Address => Marshal.UnsafeAddrOfPinnedArrayElement(slots, 0);

    /// <summary>Where <see cref="Address"/> and then <see cref="Mask"/> are kept; null if they never change.</summary>
    public long? HeaderAddress => header is null ? null : Marshal.UnsafeAddrOfPinnedArrayElement(header, 0);

    public ref long this[long position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref slots[position & Mask];
    }

    public static Value ValueOf(ScalarType type, long bits) =>
        type.IsFloat() ? Value.Float(type, BitConverter.Int64BitsToDouble(bits)) : Value.Integer(type, bits);

    public void Write(long position, ReadOnlySpan<long> values)
    {
        var start = (int)(position & Mask);
        var first = Math.Min(values.Length, slots.Length - start);
        values[..first].CopyTo(slots.AsSpan(start));
        values[first..].CopyTo(slots);
    }

    /// <summary>Makes room for so many positions, and keeps the values that it has.</summary>
    public void Reserve(long capacity)
    {
        if (capacity > slots.Length)
        {
            var old = slots;
            Allocate(capacity);

            // Both lengths are powers of two, so every position finds its value in one of the copies.
            for (var start = 0; start < slots.Length; start += old.Length)
            {
                old.CopyTo(slots, start);
            }
        }
    }

    private void Allocate(long capacity)
    {
        if (capacity > GreatestCapacity)
        {
            throw new InsufficientMemoryException();
        }

        slots = GC.AllocateArray<long>((int)BitOperations.RoundUpToPowerOf2((uint)capacity), pinned: true);
        Mask = slots.Length - 1;
        if (header is not null)
        {
            header[0] = Address;
            header[1] = Mask;
        }
    }
}
