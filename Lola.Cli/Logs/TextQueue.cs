using System.Runtime.CompilerServices;

namespace Lola.Cli.Logs;

/// <summary>Short texts, numbered as they are added, in memory that is used again once the old ones are dropped.</summary>
internal sealed class TextQueue
{
    private char[] text = new char[1024];

    // Text i is from starts[i - first] up to the next start.
    private int[] starts = new int[256];
    private long first;
    private int count;

    public ReadOnlySpan<char> this[long number] => text.AsSpan(starts[number - first]..starts[number - first + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> item)
    {
        var end = starts[count];
        if (count + 2 > starts.Length || item.Length > text.Length - end)
        {
            Reserve(1, item.Length);
        }

        item.CopyTo(text.AsSpan(end));
        starts[++count] = end + item.Length;
    }

    /// <summary>Adds the first texts of a queue from which none were dropped.</summary>
    public void AddRange(TextQueue other, int items)
    {
        var end = starts[count];
        var length = other.starts[items];
        Reserve(items, length);
        other.text.AsSpan(0, length).CopyTo(text.AsSpan(end));
        for (var i = 1; i <= items; i++)
        {
            starts[++count] = end + other.starts[i];
        }
    }

    public void DropBefore(long number)
    {
        // Waiting until half can go keeps the copying linear.
        var dropped = (int)(number - first);
        if (dropped > count / 2)
        {
            var shift = starts[dropped];
            text.AsSpan(shift..starts[count]).CopyTo(text);
            first = number;
            count -= dropped;
            for (var i = 0; i <= count; i++)
            {
                starts[i] = starts[i + dropped] - shift;
            }
        }
    }

    public void Clear() => first = count = 0;

    private static void Grow<T>(ref T[] array, long length)
    {
        if (length > array.Length)
        {
            Array.Resize(ref array, length <= Array.MaxLength / 2 ? (int)length * 2 : throw new InsufficientMemoryException());
        }
    }

    private void Reserve(int items, int length)
    {
        Grow(ref starts, count + items + 1L);
        Grow(ref text, starts[count] + (long)length);
    }
}
