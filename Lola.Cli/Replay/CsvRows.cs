using System.Buffers;
using System.Text;
using Lola.Cli.Logs;
using Lola.Cli.Logs.Csv;
using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>What <c>--include</c> adds to <c>--format csv</c>.</summary>
internal enum ExtraColumns
{
    Time,
    Inputs,
}

/// <summary>
/// <c>--format csv</c>: each position's outputs and the numbers of the triggers that fired. A timed run has the time in place of
/// the position, and leaves out the steps in which it has nothing to show.
/// </summary>
internal sealed class CsvRows(Specification specification, OutputBuffer output, IReadOnlyCollection<ExtraColumns> extras) : IRunObserver
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly bool hasInputs = extras.Contains(ExtraColumns.Inputs);
    private readonly bool hasLabels = extras.Contains(ExtraColumns.Time) && specification.Timing is null;

    // Triggers have their own delays, so their firings wait here, each as a position and a number in one.
    private readonly PriorityQueue<int, long> firings = new();
    private readonly long stride = specification.Triggers.Count + 1;
    private readonly FloatTexts singles = new(ScalarType.Float32);
    private readonly FloatTexts doubles = new(ScalarType.Float64);
    private readonly char[] seconds = new char[Seconds.LongestText];
    private OutputColumn[]? columns;
    private long next;

    public IEnumerable<Declaration> Watched => [.. Streams, .. specification.Triggers];

    private IEnumerable<StreamDeclaration> Streams =>
        hasInputs ? [.. specification.Inputs, .. specification.Outputs] : specification.Outputs;

    public void Observe(RunState run)
    {
        if (columns is null)
        {
            columns = [.. Streams.SelectMany(stream => stream.Signals).Select(signal => new OutputColumn(signal, run))];
            var lead = (run.IsTimed ? "time," : "position,") + (hasLabels ? "time," : "");
            output.Write($"{lead}{string.Concat(columns.Select(column => $"{column.Signal.Name},"))}triggers\n");
        }

        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            if (notice is { Kind: NoticeKind.Trigger, Declaration: Trigger trigger })
            {
                firings.Enqueue(trigger.Number, (notice.Position * stride) + trigger.Number);
            }
        }

        for (var end = run.Monitor.Complete; next < end; next++)
        {
            if (!run.IsTimed || HasAnything(run, columns))
            {
                WriteRow(run, columns);
            }
        }
    }

    public void Flush(RunState run, bool isLast) => output.Flush();

    private bool HasFiring() => firings.TryPeek(out _, out var key) && key < (next + 1) * stride;

    private bool HasAnything(RunState run, OutputColumn[] all)
    {
        foreach (var column in all)
        {
            if (column.HasValue(next))
            {
                return true;
            }
        }

        return HasFiring() || (hasInputs && run.IsRow(next));
    }

    private void WriteRow(RunState run, OutputColumn[] all)
    {
        WritePlace(run);
        foreach (var column in all)
        {
            output.Write(',');
            if (column.HasValue(next))
            {
                WriteValue(column, column.Values[next]);
            }
        }

        output.Write(',');
        for (var isFirst = true; HasFiring(); isFirst = false)
        {
            output.Write(isFirst ? ""u8 : " "u8);
            output.Write(firings.Dequeue());
        }

        output.Write('\n');
    }

    private void WritePlace(RunState run)
    {
        if (run.IsTimed)
        {
            output.Write(run.TimeAt(next));
            return;
        }

        output.Write(next);
        if (hasLabels)
        {
            output.Write(',');
            WriteText(run.TimeAt(next));
        }
    }

    // The log's text stays text: an apostrophe keeps a spreadsheet from taking it for a formula.
    private void WriteText(ReadOnlySpan<char> text)
    {
        var isFormula = text is ['=' or '+' or '-' or '@', ..] && Numeral.Read(text, null) is null;
        var safe = isFormula ? $"'{text}" : text;
        output.Write(safe.ContainsAny(NeedQuotes) ? $"\"{safe.ToString().Replace("\"", "\"\"")}\"" : safe);
    }

    private void WriteValue(OutputColumn column, long bits)
    {
        switch (column.Signal.Type)
        {
            case ScalarType.Bool:
                output.Write(bits != 0 ? "true"u8 : "false"u8);
                break;
            case ScalarType.Float32 or ScalarType.Float64:
                output.Write((column.Signal.Type == ScalarType.Float32 ? singles : doubles).Of(bits));
                break;
            case ScalarType.UInt64:
                output.Write((ulong)bits);
                break;
            case ScalarType.Int64 when column.Signal.Declared.Shape == TypeShape.Duration:
                output.Write(Seconds.Format(bits, seconds));
                break;
            case ScalarType.Int32 when column.Members.TryGetValue(bits, out var name):
                output.Write(name);
                break;
            default:
                output.Write(bits);
                break;
        }
    }

    private sealed class OutputColumn(Signal signal, RunState run)
    {
        private readonly Ring? clock = run.ClockOf(signal.Stream);

        public Signal Signal { get; } = signal;

        public Ring Values { get; } = run.Monitor.ValuesOf(signal);

        /// <summary>An enum's names, by value.</summary>
        public Dictionary<long, byte[]> Members { get; } =
            signal.Declared.Members.ToDictionary(member => (long)member.Value, member => Encoding.UTF8.GetBytes(member.Name));

        public bool HasValue(long position) => clock is null || clock[position] != 0;
    }
}
