using Lola.Core.Kernel;

namespace Lola.Core.Lowering;

/// <summary>Counts the bytes of the values that a window keeps.</summary>
internal static class WindowMemory
{
    public static long Of(IEnumerable<Expr> window, Schedule schedule)
    {
        var kept = new Dictionary<Signal, int>();
        var pending = new Stack<Expr>(window);
        while (pending.Count > 0)
        {
            foreach (var read in pending.Pop().Reads())
            {
                var signal = read.Signal;
                var isMachinery =
                    signal.Stream.Origin?.Role is HiddenRole.WindowPart or HiddenRole.WindowResult or HiddenRole.Stamp or HiddenRole.Seen;
                if (!kept.TryGetValue(signal, out var values) && isMachinery)
                {
                    pending.Push(signal.Definition!);
                }

                kept[signal] = Math.Max(values, isMachinery ? Math.Max(1, schedule.BufferOf(signal)) : -read.From);
            }
        }

        return kept.Sum(pair => (long)pair.Value * pair.Key.Type.Bits() / 8);
    }
}
