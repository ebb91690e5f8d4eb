using System.Text;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Logs;
using Lola.Core.Diagnostics;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>Gives a flight log's messages in the order of the file, and counts all that it reads past.</summary>
internal abstract class MessageReader(ByteWindow bytes, LogRemarks remarks)
{
    /// <summary>The stamp of a message that has none.</summary>
    public const long NoStamp = long.MinValue;

    /// <summary>The most layouts in a log. PX4 and ArduPilot have a few hundred.</summary>
    protected const int MostTypes = 10_000;

    // Leaves room to add and subtract stamps.
    private const long LatestStamp = 1L << 60;

    private int payloadDistance;
    private int payloadLength;

    public ByteWindow Bytes { get; } = bytes;

    public ChannelTable Channels { get; } = new();

    /// <summary>The layouts that are known so far, whether or not the log holds such messages.</summary>
    public abstract IEnumerable<MessageType> Types { get; }

    /// <summary>What defines the layouts, for error messages.</summary>
    public virtual string TypeSource => "the log";

    /// <summary>Whether a layout may be defined anywhere in the log, and not only before its first message.</summary>
    public virtual bool DefinesTypesLate => false;

    /// <summary>The stamp at which the log says that it began.</summary>
    public long DeclaredStart { get; protected set; } = NoStamp;

    public Channel Channel { get; private set; } = null!;

    /// <summary>Microseconds on the log's clock, or <see cref="NoStamp"/>.</summary>
    public long Stamp { get; private set; }

    /// <summary>The byte where the message starts.</summary>
    public long Position { get; private set; }

    /// <summary>Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<byte> Payload => Bytes.Behind(payloadDistance, payloadLength);

    protected Mishap Damage { get; } = new(remarks, "byte of damaged data, skipped");

    protected Mishap CutOff { get; } = new(remarks, "message that is cut off, skipped");

    protected Mishap Undefined { get; } = new(remarks, "message without a usable definition, skipped");

    /// <summary>Moves to the next message. False at the end.</summary>
    /// <exception cref="LogException">The log cannot be read further.</exception>
    public abstract bool Read();

    public static LogException Refusal(string cause) => new(new LogProblem(FlightLogCodes.Unreadable, 0, 1, cause));

    protected static long StampOf(long microseconds) => (long)Math.Min((ulong)microseconds, LatestStamp);

    /// <summary>Text that ends with its bytes or at a zero.</summary>
    public static string TextOf(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text);

    protected static void CheckTypeCount(int count)
    {
        if (count >= MostTypes)
        {
            throw Refusal($"The log defines over {MostTypes:N0} kinds of message, so it is probably damaged.");
        }
    }

    /// <summary>Makes the next <paramref name="length"/> bytes the current message, and moves past them.</summary>
    protected void Take(Channel channel, long stamp, int length, int payloadStart, int payloadSize)
    {
        channel.Count++;
        Channel = channel;
        Stamp = stamp;
        Position = Bytes.Position;
        payloadDistance = length - payloadStart;
        payloadLength = payloadSize;
        Bytes.Skip(length);
    }

    /// <summary>Moves past the start of a message whose rest is missing.</summary>
    protected void SkipCutOff(int length)
    {
        if (length > 0)
        {
            CutOff.At(Bytes.Position);
            Bytes.Skip(length);
        }
    }

    protected void SkipDamage(int length)
    {
        Damage.At(Bytes.Position, length);
        Bytes.Skip(length);
    }
}
