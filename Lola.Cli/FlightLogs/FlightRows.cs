using System.Globalization;
using System.Runtime.CompilerServices;
using Lola.Cli.FlightLogs.Matching;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.FlightLogs.Ordering;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs;

/// <summary>Makes a row of each message that an input reads. Each waits until no earlier one can come, or room runs out.</summary>
internal sealed class FlightRows(MessageReader reader, Router router, RowWriter rows, TimeStart start)
{
    /// <summary>The room for waiting messages, in numbers of eight bytes.</summary>
    private const int Room = 1 << 22;

    /// <summary>What a waiting message takes besides its values.</summary>
    private const int Overhead = 8;

    private const int NotRead = -1;

    private readonly FlightClock clock = new(reader, rows.Remarks);
    private readonly TimeOrder waiting = new();
    private readonly Mishap crowded = new(
        rows.Remarks,
        "message too far out of order to be sorted in, taken at the time of the row before it"
    );
    private int roomTaken;
    private long written;

    /// <summary>No further row is before this time.</summary>
    private long reached = FlightClock.Unknown;

    /// <exception cref="LogException">The log cannot be read further. The messages before that are written.</exception>
    public void WriteAll()
    {
        while (TryAddMessage())
        {
            Advance(logHasEnded: false);
        }

        Advance(logHasEnded: true);
        Pass(clock.End);
    }

    /// <summary>Hands over what is sure, before the reader waits for a pipe.</summary>
    public void Flush()
    {
        if (IsDue(clock.Start))
        {
            Pass(clock.Now - FlightClock.Tolerance);
        }

        rows.Flush();
    }

    private static Int128 Nanoseconds(long time) => new((ulong)Math.BigMul(time, 1000, out var lower), (ulong)lower);

    // Autopilots count from their own start, and ground stations from 1970.
    private static string Describe(long stamp)
    {
        const long year2000 = 946_684_800_000_000;
        const long year2200 = 7_258_118_400_000_000;
        return stamp is >= year2000 and < year2200
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"{DateTime.UnixEpoch.AddTicks(stamp * TimeSpan.TicksPerMicrosecond):yyyy-MM-dd HH:mm:ss.FFFFFF} UTC"
            )
            : string.Create(CultureInfo.InvariantCulture, $"{stamp / 1e6m} s on the log's clock");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDue(long time) => clock.HasStarted && Math.Max(time, clock.Start) <= clock.Now - FlightClock.Tolerance;

    private bool TryAddMessage()
    {
        try
        {
            if (!reader.Read())
            {
                return false;
            }

            var route = router.RouteOf(reader.Channel);
            clock.Add(route?.Hold(reader) ?? NotRead, isWatched: route is not null);
            return true;
        }
        catch (LogException)
        {
            Advance(logHasEnded: true);
            throw;
        }
    }

    private void Advance(bool logHasEnded)
    {
        while (clock.TryTake(logHasEnded, out var message))
        {
            if (message.Slot != NotRead)
            {
                waiting.Add(message);
                roomTaken += Overhead + router[message.Channel].Width;
            }
        }

        while (waiting.Count > 0 && (logHasEnded || roomTaken > Room || IsDue(waiting.FirstTime)))
        {
            Write(waiting.RemoveFirst());
        }
    }

    private void Write(in TimedMessage message)
    {
        Begin();
        if (message.Time < reached && message.Time != FlightClock.Unknown)
        {
            crowded.At(message.Position);
        }

        reached = Math.Max(reached, message.Time);
        var route = router[message.Channel];
        roomTaken -= Overhead + route.Width;
        if (route.Release(message.Slot, rows))
        {
            rows.Add(Nanoseconds(reached), ++written);
        }
    }

    // Time goes on while only other messages come, and a monitor must see that its own have stopped.
    private void Pass(long time)
    {
        if (clock.HasStarted)
        {
            Begin();
            reached = Math.Max(reached, time);
            rows.Reach(Nanoseconds(reached), written);
        }
    }

    // Time 0 is the log's first message of any kind, so that it does not depend on the specification.
    private void Begin()
    {
        if (reached == FlightClock.Unknown)
        {
            reached = clock.HasStarted ? clock.Start : 0;
            rows.Clock.ProposeOrigin(Nanoseconds(reached));
            if (start == TimeStart.Auto && reached > 0)
            {
                rows.Remarks.Origin = Describe(reached);
            }
        }
    }
}
