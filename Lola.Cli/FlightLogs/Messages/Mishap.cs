using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Messages;

/// <summary>Counts one kind of thing that is read past, and tells the summary where it first happened.</summary>
/// <param name="remarks">Where the count goes.</param>
/// <param name="text">One occurrence, and what is done about it.</param>
internal sealed class Mishap(LogRemarks remarks, string text)
{
    private LogCounter? counter;

    public void At(long position, long count = 1)
    {
        counter ??= remarks.NewCounter($"{text} (first at byte {position})");
        counter.Count += count;
    }

    /// <summary>The subject names the message. Only the first is turned into text.</summary>
    public void Of<T>(T subject, long position)
        where T : notnull
    {
        counter ??= remarks.NewCounter($"{text} (first: {subject}, at byte {position})");
        counter.Count++;
    }
}
