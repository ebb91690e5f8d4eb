using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>Whether a file has expected values, and what else it has.</summary>
internal enum ExpectationSource
{
    None,

    /// <summary>They stand beside the inputs.</summary>
    Log,

    /// <summary>They stand alone, as <c>lola run --format csv</c> prints them.</summary>
    OwnFile,
}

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

    /// <summary>A reader that finds expected values adds them to <see cref="RowBatch.Expectations"/>.</summary>
    public ExpectationSource Expectations { get; private init; }

    /// <summary>The signals of the user's outputs.</summary>
    public IReadOnlyList<Signal> Outputs { get; private init; } = [];

    public IReadOnlyList<Trigger> Triggers { get; private init; } = [];

    public static LogRequest For(Specification specification, LogOptions options, Stream log, ExpectationSource expectations = default) =>
        new(specification.Inputs, options)
        {
            Expectations = expectations,
            Outputs = OutputsOf(specification),
            Triggers = specification.Triggers,
            IsTimed = specification.Timing is not null,
            LongestGap = specification.Timing?.Periods is [var shortest, ..] ? GapOf(shortest.Period) : long.MaxValue,
            MayWait = !log.CanSeek,
        };

    /// <summary>For a file of expected values alone. Its times are seconds of the run, whatever the log's are.</summary>
    public static LogRequest ForExpected(Specification specification) =>
        new([], new LogOptions { TimeUnit = TimeUnit.S, Start = TimeStart.Zero })
        {
            Expectations = ExpectationSource.OwnFile,
            Outputs = OutputsOf(specification),
            Triggers = specification.Triggers,
            IsTimed = specification.Timing is not null,
        };

    private static Signal[] OutputsOf(Specification specification) => [.. specification.Outputs.SelectMany(output => output.Signals)];

    private static long GapOf(Period period) => (long)BigInteger.Min((period.Length * MostDeadlinesInGap).Floor(), long.MaxValue);
}
