using System.Runtime.CompilerServices;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Ordering;

/// <summary>What the clock knows of a channel.</summary>
internal sealed class Track(Channel channel, bool isWatched)
{
    public Channel Channel { get; } = channel;

    /// <summary>Whether the summary says what was wrong with its stamps.</summary>
    public bool IsWatched { get; } = isWatched;

    /// <summary>The stamp of the latest message that was added.</summary>
    public long LatestStamp { get; set; } = MessageReader.NoStamp;

    /// <summary>The time of the latest message whose stamp was believed.</summary>
    public long LatestOwnTime { get; set; } = FlightClock.Unknown;

    /// <summary>The time given to the latest message whose stamp was not. Later messages must not overtake it.</summary>
    public long LatestGivenTime { get; set; } = FlightClock.Unknown;
}

/// <summary>A message, and the time that it counts at.</summary>
/// <param name="Time">Microseconds, or <see cref="FlightClock.Unknown"/> before the log's first stamp.</param>
/// <param name="Position">The byte where it starts, which orders messages of one time.</param>
/// <param name="Channel">Its channel's number.</param>
/// <param name="Slot">Where its values are held.</param>
internal readonly record struct TimedMessage(long Time, long Position, int Channel, int Slot) : IComparable<TimedMessage>
{
    public int CompareTo(TimedMessage other) => Time == other.Time ? Position.CompareTo(other.Position) : Time.CompareTo(other.Time);
}

/// <summary>
/// Follows the time through a log, and decides when each message counts. A stamp that is far from that time is either a stray
/// or a jump of the log's clock, and the messages after it tell which. A stray counts when it was written. A jump back is cut out.
/// </summary>
internal sealed class FlightClock(MessageReader reader, LogRemarks remarks)
{
    public const long Unknown = long.MinValue;

    /// <summary>How far, in microseconds, a stamp may be from the log's time and still be believed.</summary>
    public const long Tolerance = 10 * Second;

    private const long Second = 1_000_000;

    /// <summary>Within this distance, the following messages are not asked.</summary>
    private const long Slack = Second;

    /// <summary>A longer silence is a clock that was set, as when a computer learns the date.</summary>
    private const long LongestSilence = 24 * 3_600 * Second;

    /// <summary>MAVProxy keeps a link's number in the lowest two bits of its stamps.</summary>
    private const long Jitter = 3;

    private readonly StampQueue waiting = new();
    private readonly List<Track> tracks = [];
    private readonly Mishap early = new(remarks, "message stamped before the log began, taken at the time it was written");
    private readonly Mishap stray = new(remarks, "message stamped over 10 s from those around it, taken at the time it was written");
    private readonly Mishap unstamped = new(remarks, "message without a time, taken at the time it was written");
    private readonly Mishap reversed = new(remarks, "message stamped before the last one of its kind, put in order");
    private readonly Mishap silence = new(remarks, "jump of the clock by over 10 s, taken as a silence");
    private readonly Mishap jumpBack = new(remarks, "jump of the clock back, cut out");
    private readonly Mishap jumpAhead = new(remarks, "jump of the clock by over a day, cut out");

    /// <summary>What turns a stamp into a time: the sum of the jumps that were cut out.</summary>
    private long shift;
    private long beginning = Unknown;

    /// <summary>The log's time at the latest message taken. No later one counts over <see cref="Tolerance"/> before it.</summary>
    public long Now { get; private set; } = Unknown;

    /// <summary>The earliest time of any message so far.</summary>
    public long Start { get; private set; } = long.MaxValue;

    /// <summary>The latest time of any message so far.</summary>
    public long End { get; private set; } = Unknown;

    public bool HasStarted => End != Unknown;

    /// <summary>Adds the reader's current message. Call <see cref="TryTake"/> until it fails before adding another.</summary>
    public void Add(int slot, bool isWatched)
    {
        var channel = reader.Channel;
        if (channel.Number == tracks.Count)
        {
            tracks.Add(new Track(channel, isWatched));
        }

        var track = tracks[channel.Number];
        var isFresh = reader.Stamp != MessageReader.NoStamp && reader.Stamp != track.LatestStamp;
        track.LatestStamp = reader.Stamp;
        waiting.Add(new StampedMessage(reader.Stamp, reader.Position, channel.Number, slot, isFresh));
    }

    /// <summary>Gives the messages in the order in which they were added. False while the next needs more messages after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(bool logHasEnded, out TimedMessage timed)
    {
        timed = default;
        return !waiting.IsEmpty && TryTakeFirst(logHasEnded, ref timed);
    }

    private bool TryTakeFirst(bool logHasEnded, ref TimedMessage timed)
    {
        ref readonly var message = ref waiting.First;
        var isPlain = message.Stamp == MessageReader.NoStamp || (Now != Unknown && Math.Abs(message.Stamp + shift - Now) <= Slack);
        if (!isPlain && !waiting.IsFull && !logHasEnded)
        {
            return false;
        }

        waiting.RemoveFirst();
        var time = TimeOf(message, tracks[message.Channel]);
        if (time != Unknown)
        {
            Start = Math.Min(Start, time);
            End = Math.Max(End, time);
        }

        timed = new TimedMessage(time, message.Position, message.Channel, message.Slot);
        return true;
    }

    private long TimeOf(in StampedMessage message, Track track)
    {
        if (message.Stamp == MessageReader.NoStamp)
        {
            return AsWritten(message, track, unstamped);
        }

        if (Now == Unknown && !TryBegin(message.Stamp))
        {
            return AsWritten(message, track, stray);
        }

        var distance = message.Stamp + shift - Now;
        if (distance > Slack)
        {
            FollowAhead(message, distance);
        }
        else if (distance < -Slack)
        {
            FollowBack(message, track);
        }
        else if (distance > 0)
        {
            Now += distance;
        }

        var time = message.Stamp + shift;
        if (time < beginning)
        {
            return AsWritten(message, track, early);
        }

        return Math.Abs(time - Now) > Tolerance ? AsWritten(message, track, stray) : AsStamped(message, track, time);
    }

    private long AsWritten(in StampedMessage message, Track track, Mishap cause)
    {
        if (track.IsWatched)
        {
            cause.Of(track.Channel.Type.Name, message.Position);
        }

        return track.LatestGivenTime = Math.Max(Now, track.LatestOwnTime);
    }

    private long AsStamped(in StampedMessage message, Track track, long time)
    {
        if (track.IsWatched && time + Jitter < track.LatestOwnTime)
        {
            reversed.Of(track.Channel.Type.Name, message.Position);
        }

        track.LatestOwnTime = time;
        return Math.Max(time, track.LatestGivenTime);
    }

    // False if the stamp is a stray, and so cannot set the time.
    private bool TryBegin(long stamp)
    {
        var declared = reader.DeclaredStart;
        if (
            declared != MessageReader.NoStamp
            && 2 * (waiting.FreshFrom(declared - Slack) + (stamp >= declared ? 1 : 0)) > waiting.FreshFrom(0)
        )
        {
            Now = beginning = declared;
            return true;
        }

        if (waiting.NextTwoAreBefore(stamp - Tolerance))
        {
            return false;
        }

        Now = stamp;
        return true;
    }

    private void FollowAhead(in StampedMessage message, long distance)
    {
        var following = waiting.FreshFrom(message.Stamp - Slack);
        var staying = waiting.FreshFrom(Now - shift - Tolerance) - following;
        if (following < staying)
        {
            return;
        }

        if (HasStarted && distance > LongestSilence)
        {
            jumpAhead.At(message.Position);
            shift -= distance;
            return;
        }

        if (HasStarted && distance > Tolerance)
        {
            silence.At(message.Position);
        }

        Now += distance;
    }

    // Messages that are merely written late never go back within their channel.
    private void FollowBack(in StampedMessage message, Track track)
    {
        if (message.Stamp + shift + Slack >= track.LatestOwnTime)
        {
            return;
        }

        var staying = waiting.FreshFrom(Now - shift - Slack);
        var following = waiting.FreshFrom(message.Stamp - Slack) - staying;
        if (following > 3 * staying)
        {
            jumpBack.At(message.Position);
            Now = End;
            shift = Now - message.Stamp;
        }
    }
}
