using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>What a run wants from a log.</summary>
/// <param name="inputs">The inputs that the user declared.</param>
/// <param name="options">What the user says about the log.</param>
internal sealed class LogRequest(IReadOnlyList<StreamDeclaration> inputs, LogOptions options)
{
    private const long MostDeadlinesInGap = 1_000_000_000;

    public IReadOnlyList<StreamDeclaration> Inputs { get; } = inputs;

    /// <summary>The signals of <see cref="Inputs"/>, in order. A column's number is its place here.</summary>
    public IReadOnlyList<Signal> Columns { get; } = [.. inputs.SelectMany(input => input.Signals)];

    public LogOptions Options { get; } = options;

    /// <summary>Whether each row needs a time, and may lack inputs.</summary>
    public bool IsTimed { get; init; }

    /// <summary>The most nanoseconds between two rows, so that a wrong stamp does not start hours of deadlines.</summary>
    public long LongestGap { get; init; } = long.MaxValue;

    /// <summary>Whether the log is a pipe. Its reader then calls <see cref="RowWriter.Flush"/> before each read that may wait.</summary>
    public bool MayWait { get; init; }

    public static LogRequest For(Specification specification, LogOptions options, Stream log) =>
        new(specification.Inputs, options)
        {
            IsTimed = specification.Timing is not null,
            LongestGap = specification.Timing?.Periods is [var shortest, ..] ? GapOf(shortest.Period) : long.MaxValue,
            MayWait = !log.CanSeek,
        };

    private static long GapOf(Period period) => (long)BigInteger.Min((period.Length * MostDeadlinesInGap).Floor(), long.MaxValue);
}
