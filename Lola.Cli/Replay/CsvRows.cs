using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary><c>--format csv</c>: each position's outputs and the numbers of the triggers that fired. No cell ever needs quotes.</summary>
internal sealed class CsvRows(Specification specification, OutputBuffer output) : IRunObserver
{
    private readonly Signal[] columns = [.. specification.Outputs.SelectMany(stream => stream.Signals)];

    // Triggers have their own delays, so their firings wait here, each as a position and a number in one.
    private readonly PriorityQueue<int, long> firings = new();
    private readonly long stride = specification.Triggers.Count + 1;
    private readonly FloatTexts singles = new(ScalarType.Float32);
    private readonly FloatTexts doubles = new(ScalarType.Float64);
    private Ring[]? rings;
    private long next;

    public IEnumerable<Declaration> Watched => [.. specification.Outputs, .. specification.Triggers];

    public void Observe(RunState run)
    {
        if (rings is null)
        {
            rings = Array.ConvertAll(columns, run.Monitor.ValuesOf);
            output.Write($"position,{string.Concat(columns.Select(signal => $"{signal.Name},"))}triggers\n");
        }

        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            if (notice is { Kind: NoticeKind.Trigger, Declaration: Trigger trigger })
            {
                firings.Enqueue(trigger.Number, (notice.Position * stride) + trigger.Number);
            }
        }

        WriteRows(rings, run.Monitor.Complete);
    }

    public void Flush(RunState run, bool isLast) => output.Flush();

    private void WriteRows(Ring[] values, long end)
    {
        for (; next < end; next++)
        {
            output.Write(next);
            for (var column = 0; column < columns.Length; column++)
            {
                output.Write(',');
                WriteValue(columns[column].Type, values[column][next]);
            }

            output.Write(',');
            for (var isFirst = true; firings.TryPeek(out var number, out var key) && key < (next + 1) * stride; isFirst = false)
            {
                output.Write(isFirst ? ""u8 : " "u8);
                output.Write(number);
                firings.Dequeue();
            }

            output.Write('\n');
        }
    }

    private void WriteValue(ScalarType type, long bits)
    {
        switch (type)
        {
            case ScalarType.Bool:
                output.Write(bits != 0 ? "true"u8 : "false"u8);
                break;
            case ScalarType.Float32 or ScalarType.Float64:
                output.Write((type == ScalarType.Float32 ? singles : doubles).Of(bits));
                break;
            case ScalarType.UInt64:
                output.Write((ulong)bits);
                break;
            default:
                output.Write(bits);
                break;
        }
    }
}
