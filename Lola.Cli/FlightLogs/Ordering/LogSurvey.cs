using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Ordering;

/// <summary>Goes through a log without reading its values, to learn which messages it has and when.</summary>
internal sealed class LogSurvey(MessageReader reader, LogRemarks remarks)
{
    private readonly FlightClock clock = new(reader, remarks);
    private readonly List<Extent> extents = [];

    public MessageReader Reader { get; } = reader;

    /// <summary>Whether the whole log has been read.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Microseconds from the earliest message so far to the latest.</summary>
    public long Duration => clock.HasStarted ? clock.End - clock.Start : 0;

    /// <summary>Reads one more message. False at the end.</summary>
    /// <exception cref="LogException">The log cannot be read further.</exception>
    public bool Advance()
    {
        IsComplete = !Reader.Read();
        if (!IsComplete)
        {
            // Definitions and texts often have no time, which matters only to a run that reads them.
            clock.Add(slot: 0, isWatched: Reader.Stamp != MessageReader.NoStamp);
        }

        while (clock.TryTake(IsComplete, out var message))
        {
            Note(message);
        }

        return !IsComplete;
    }

    /// <summary>Messages a second between a channel's first and last. Null if they span no time.</summary>
    public double? RateOf(int channel) =>
        extents.ElementAtOrDefault(channel) is { } extent && extent.Last > extent.First
            ? (extent.Count - 1) * 1e6 / (extent.Last - extent.First)
            : null;

    private void Note(in TimedMessage message)
    {
        if (message.Channel == extents.Count)
        {
            extents.Add(new Extent());
        }

        if (message.Time != FlightClock.Unknown)
        {
            var extent = extents[message.Channel];
            extent.Count++;
            extent.First = Math.Min(extent.First, message.Time);
            extent.Last = Math.Max(extent.Last, message.Time);
        }
    }

    private sealed class Extent
    {
        public long Count { get; set; }

        public long First { get; set; } = long.MaxValue;

        public long Last { get; set; } = long.MinValue;
    }
}
