using System.Runtime.CompilerServices;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>Turns a log's stamps, in nanoseconds on any clock, into times that start at 0 and never go back.</summary>
internal sealed class LogClock(LogRequest request, LogRemarks remarks)
{
    private readonly LogCounter clamped = remarks.NewCounter("row that went back in time, taken at the time of the row before it");
    private Int128 origin;
    private bool hasOrigin = request.Options.Start == TimeStart.Zero;
    private bool hasRows;
    private long last;

    /// <summary>The column of the stamps, from 1, for messages.</summary>
    public int Column { get; set; } = 1;

    public bool HasOrigin => hasOrigin;

    /// <summary>Names the stamp that is time 0 by the format's custom. The user's choice wins, and without either it is the first row's.</summary>
    public void ProposeOrigin(Int128 stamp)
    {
        if (!hasOrigin && request.Options.Start == TimeStart.Auto)
        {
            origin = stamp;
            hasOrigin = true;
        }
    }

    /// <exception cref="LogException">The stamp goes back, or is too far ahead.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TimeOf(Int128 stamp, long row)
    {
        if (!hasOrigin)
        {
            origin = stamp;
            hasOrigin = true;
        }

        var time = stamp - origin;
        var isUsual = time >= last && time <= Limits.Time && (long)time - last <= request.LongestGap;
        last = isUsual ? (long)time : Unusual(time, row);
        hasRows = true;
        return last;
    }

    private static string Shown(Int128 span) => span > Limits.Time ? "over 146 years" : $"{Seconds.Text((long)span)} s";

    private long Unusual(Int128 time, long row)
    {
        if (time < last && request.Options.Late == LateRows.Clamp)
        {
            clamped.Count++;
            return last;
        }

        var before = hasRows ? "the row before it" : "time 0";
        const string startAdvice = "Pass --start first to count from the first row.";
        if (time < last)
        {
            var remedy = hasRows ? "Sort the log, or pass --late clamp to take such a row at the time of the one before." : startAdvice;
            throw Error(TraceCodes.TimeGoesBack, row, $"its time is {Shown(last - time)} earlier than {before}. {remedy}");
        }

        var excess = time > Limits.Time ? "A run ends after 146 years." : "That is over a billion deadlines.";
        var advice = hasRows ? "Mend the stamp, or name its unit with --time-unit." : startAdvice;
        throw Error(TraceCodes.TimeGap, row, $"its time is {Shown(time - last)} later than {before}. {excess} {advice}");
    }

    private LogException Error(DiagnosticCode code, long row, string cause) =>
        new(new LogProblem(code, row, Column, $"Row {row}: {cause}"));
}
