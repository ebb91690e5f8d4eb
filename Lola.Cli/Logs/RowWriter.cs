using System.Runtime.CompilerServices;

namespace Lola.Cli.Logs;

/// <summary>
/// Takes a reader's rows: <see cref="Set"/> for each value that a row has, and then <see cref="Add"/>. It allocates nothing,
/// and applies the options that hold for every format: <c>--start</c>, <c>--late</c> and <c>--missing</c>.
/// </summary>
internal sealed class RowWriter
{
    private readonly LogRequest request;
    private readonly Func<RowBatch, RowBatch> exchange;
    private readonly long?[] latest;
    private readonly LogCounter held;
    private readonly LogCounter skipped;

    // The time that the monitor has been told of.
    private long handedOver;

    /// <param name="request">What the rows hold.</param>
    /// <param name="remarks">Where the summary's remarks go.</param>
    /// <param name="exchange">Takes a batch of rows, and returns the one to fill next.</param>
    public RowWriter(LogRequest request, LogRemarks remarks, Func<RowBatch, RowBatch> exchange)
    {
        this.request = request;
        this.exchange = exchange;
        Remarks = remarks;
        Clock = new LogClock(request, remarks);
        Batch = new RowBatch(request.Columns.Count);
        latest = new long?[request.Columns.Count];
        held = remarks.NewCounter("missing value, replaced by the one before it");
        skipped = remarks.NewCounter(
            request.Options.Missing == MissingValues.Hold
                ? "row before every input had a value, skipped"
                : "row with a missing value, skipped"
        );
    }

    public LogRemarks Remarks { get; }

    public LogClock Clock { get; }

    /// <summary>The rows that have not been handed over. The one being written is at its count.</summary>
    public RowBatch Batch { get; private set; }

    /// <summary>A reader's last chance to refuse the rows of a batch, by throwing.</summary>
    public Action? BeforeFlush { get; set; }

    /// <summary>Gives the row a value, as <see cref="Core.Kernel.Value.Bits"/>. In a timed run, set all columns of an input or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int column, long bits)
    {
        var batch = Batch;
        batch.Columns[column][batch.Count] = bits;
        batch.Present[column][batch.Count] = true;
    }

    /// <summary>Takes back the row's values.</summary>
    public void Discard()
    {
        foreach (var present in Batch.Present)
        {
            present[Batch.Count] = false;
        }
    }

    /// <summary>Ends a row of a timed run.</summary>
    /// <param name="stamp">Nanoseconds on the log's own clock.</param>
    /// <param name="row">The row's number in messages, from 1.</param>
    /// <exception cref="LogException">The time goes back, or is too far ahead.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Int128 stamp, long row)
    {
        Batch.Reached = Clock.TimeOf(stamp, row);
        Batch.Times[Batch.Count] = Batch.Reached;
        Commit();
    }

    /// <summary>Says that the log has gone on to a stamp, without a row. The deadlines up to it are run. An earlier stamp is ignored.</summary>
    /// <exception cref="LogException">The stamp is too far ahead.</exception>
    public void Reach(Int128 stamp, long row)
    {
        if (Clock.IsAhead(stamp))
        {
            Batch.Reached = Clock.TimeOf(stamp, row);
        }
    }

    /// <summary>Takes back the rows of the batch from one on.</summary>
    public void TakeBackFrom(int count)
    {
        Batch.Count = count;
        Batch.Reached = count > 0 ? Batch.Times[count - 1] : handedOver;
    }

    /// <summary>Applies <c>--missing</c> to the row of a synchronous run. False if it is skipped.</summary>
    public bool FillHoles()
    {
        var index = Batch.Count;
        var holes = 0;
        var canFill = true;
        for (var column = 0; column < latest.Length; column++)
        {
            if (Batch.Present[column][index])
            {
                latest[column] = Batch.Columns[column][index];
            }
            else
            {
                holes++;
                canFill &= request.Options.Missing == MissingValues.Hold && latest[column] is not null;
                Batch.Columns[column][index] = latest[column] ?? 0;
            }
        }

        if (canFill)
        {
            held.Count += holes;
            return true;
        }

        skipped.Count++;
        Discard();
        return false;
    }

    /// <summary>Ends a row of a synchronous run, which has every value and its label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        if (++Batch.Count == Batch.Capacity)
        {
            Flush();
        }
    }

    /// <summary>Hands the rows so far to the monitor. Call it between rows.</summary>
    public void Flush()
    {
        BeforeFlush?.Invoke();
        if (Batch.Count > 0 || Batch.Reached > handedOver)
        {
            handedOver = Batch.Reached;
            Batch = exchange(Batch);
            Batch.Clear();
            Batch.Reached = handedOver;
        }
    }
}
