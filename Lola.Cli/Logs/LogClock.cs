using System.Runtime.CompilerServices;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>Turns a log's stamps, in nanoseconds on any clock, into times that start at 0 and never go back.</summary>
internal sealed class LogClock(LogRequest request, LogRemarks remarks)
{
    private readonly LogCounter clamped = remarks.NewCounter("row that went back in time, taken at the time of the row before it");
    private Int128 origin;
    private bool hasRows;

    /// <summary>If not, the next stamp becomes time 0.</summary>
    public bool HasOrigin { get; private set; } = request.Options.Start == TimeStart.Zero;

    /// <summary>The time of the latest stamp.</summary>
    public long Now { get; private set; }

    /// <summary>The column of the stamps, from 1, for messages.</summary>
    public int Column { get; set; } = 1;

    /// <summary>Names the stamp that is time 0 by the format's custom, in place of the first row's. The user's choice wins.</summary>
    public void ProposeOrigin(Int128 stamp)
    {
        if (!HasOrigin && request.Options.Start == TimeStart.Auto)
        {
            origin = stamp;
            HasOrigin = true;
        }
    }

    /// <exception cref="LogException">The stamp goes back, or is too far ahead.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TimeOf(Int128 stamp, long row)
    {
        if (!HasOrigin)
        {
            origin = stamp;
            HasOrigin = true;
        }

        var time = stamp - origin;
        var isUsual = time >= Now && time <= Limits.Time && (long)time - Now <= request.LongestGap;
        Now = isUsual ? (long)time : Unusual(time, row);
        hasRows = true;
        return Now;
    }

    /// <summary>Whether time has started, and a stamp is not before the latest.</summary>
    public bool IsAhead(Int128 stamp) => HasOrigin && stamp - origin >= Now;

    private static string Shown(Int128 span) => span > Limits.Time ? "over 146 years" : $"{Nanoseconds.ToSeconds((long)span)} s";

    private long Unusual(Int128 time, long row)
    {
        if (time < Now && request.Options.Late == LateRows.Clamp)
        {
            clamped.Count++;
            return Now;
        }

        var before = hasRows ? "the row before it" : "time 0";
        const string startAdvice = "Pass --start first to count from the first row.";
        if (time < Now)
        {
            var remedy = hasRows ? "Sort the log, or pass --late clamp to take such a row at the time of the one before." : startAdvice;
            throw Error(TraceCodes.TimeGoesBack, row, $"its time is {Shown(Now - time)} earlier than {before}. {remedy}");
        }

        var excess = time > Limits.Time ? "A run ends after 146 years." : "That is over a billion deadlines.";
        var advice = hasRows ? "Mend the stamp, or name its unit with --time-unit." : startAdvice;
        throw Error(TraceCodes.TimeGap, row, $"its time is {Shown(time - Now)} later than {before}. {excess} {advice}");
    }

    private LogException Error(DiagnosticCode code, long row, string cause) =>
        new(new LogProblem(code, row, Column, $"Row {row}: {cause}"));
}
