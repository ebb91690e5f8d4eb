using System.Collections.Concurrent;

namespace Lola.Cli.Logs;

/// <summary>Something that a reader went past. Unless its count stays 0, the summary shows it as <c>3 x</c> and its text.</summary>
internal sealed class LogCounter(string text)
{
    public string Text { get; } = text;

    public long Count { get; set; }
}

/// <summary>What a reader wants the summary to say. After Ctrl-C it is read while the reader still runs.</summary>
internal sealed class LogRemarks
{
    private readonly ConcurrentQueue<LogCounter> counters = new();
    private readonly ConcurrentQueue<LogProblem> warnings = new();

    /// <summary>The log's own stamp for time 0, where it is not 0.</summary>
    public string? Origin { get; set; }

    public IEnumerable<LogCounter> Counters => counters.Where(counter => counter.Count > 0);

    public IEnumerable<LogProblem> Warnings => warnings;

    /// <param name="text">One occurrence and what was done about it, such as <c>message with a bad checksum, skipped</c>.</param>
    public LogCounter NewCounter(string text)
    {
        var counter = new LogCounter(text);
        counters.Enqueue(counter);
        return counter;
    }

    public void Warn(LogProblem warning) => warnings.Enqueue(warning);
}
