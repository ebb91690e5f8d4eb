using Lola.Core.Kernel;
using Lola.Generator.Terms;
using Lola.Generator.Timed;

namespace Lola.Generator.Emission;

/// <summary>Writes the code that decides which steps a timed class takes, and when, by the rules of <see cref="Timing"/>.</summary>
internal sealed class TimeWriter(TimedPlan plan, CodeWriter code, TimedStepWriter steps, VerdictWriter verdict)
{
    private const string TimeSpan = ApiValues.TimeSpan;
    private const string Failure = DeliveryWriter.Failure;

    private static readonly string TimeSource = Helpers.Method(
        "A time in nanoseconds: -1 if it is negative, and at most 146 years.",
        $"long TimeOf({TimeSpan} time)",
        $"(ulong)time.Ticks <= {Limits.Time / 100} ? time.Ticks * 100 : time.Ticks < 0 ? -1 : {Limits.Time}"
    );

    private readonly string earliest = plan.Deadlines.Earliest.Name;
    private readonly string advanced = plan.Deadlines.Advanced.Name;
    private readonly string? next = plan.Deadlines.Next?.Name;
    private readonly string runDeadlines = plan.Names.Class.Claim("RunDeadlines");
    private readonly string catchUp = plan.Names.Class.Claim("CatchUp");
    private readonly string failure = steps.Failure;
    private readonly Dictionary<StepMethod, string> slowPaths = plan.Rows.ToDictionary(
        row => row,
        row => plan.Names.Class.Claim("Slow" + row.Name)
    );

    /// <summary>The body of a public method that takes a row.</summary>
    public string Entry(StepMethod row, string time)
    {
        var now = plan.Now;
        var isNext = next is null ? $"{now} >= {earliest}" : $"{now} >= {earliest} && {now} <= {next}";
        var arguments = steps.Arguments(row);
        return $"long {now} = {TimeOf(time)};\nreturn {isNext} ? {row.Name}({arguments}) : {slowPaths[row]}({arguments});";
    }

    public void WriteProperties()
    {
        var never = $"{TimeSpan}.MaxValue";
        var deadline = next is null ? never : $"{next} <= {Limits.Time} ? new {TimeSpan}(({next} + 99) / 100) : {never}";
        code.Member(
            $"""
            /// <summary>The latest time that the monitor has reached, by a row or by being advanced.</summary>
            public {TimeSpan} {plan.TimedNames.Now} => new {TimeSpan}({CSharp.Math}.Max({earliest}, {advanced}) / 100);

            /// <summary>The time of the next deadline, rounded up to a tick; <see cref="{never}"/> if none will come.</summary>
            public {TimeSpan} {plan.TimedNames.NextDeadline} => {deadline};
            """
        );
    }

    public void WriteAdvancing()
    {
        const string Time = "/// <param name=\"time\">The time since the start.</param>";
        var arrive = $"{advanced} = {CSharp.Math}.Max({advanced}, limit);";
        code.Member(
            $"""
            /// <summary>Runs the deadlines up to and including a time. Call it from a timer, since silence brings no row.</summary>
            {Time}
            /// <returns>Everything that fired or was violated in this call.</returns>
            """
        );
        code.Block($"public Verdict {plan.TimedNames.AdvanceTo}({TimeSpan} time)", () =>
        {
            code.Line($"long limit = {TimeOf("time")};");
            code.Line(
                next is null
                    ? $"{arrive}\nreturn default(Verdict);"
                    : $"""
                    {Failure} failure = null;
                    Verdict all = {runDeadlines}(limit, ref failure);
                    if ({next} > limit) {arrive}
                    failure?.Throw();
                    return all;
                    """
            );
        });
        code.Member(
            $"""
            /// <summary>Runs the next deadline, if it is at or before a time.</summary>
            {Time}
            /// <param name="verdict">What fired or was violated at that deadline.</param>
            /// <returns>False if none was due.</returns>
            """
        );
        code.Block($"public bool {plan.TimedNames.TryAdvance}({TimeSpan} time, out Verdict verdict)", () =>
        {
            code.Line($"long limit = {TimeOf("time")};");
            if (plan.Deadline is { } deadline)
            {
                var run = $"{Failure} failure = null;\nverdict = {deadline.Name}({next}, ref failure);\nfailure?.Throw();\nreturn true;";
                code.Block($"if ({next} <= limit)", () => code.Line(run));
            }

            code.Member($"{arrive}\nverdict = default(Verdict);\nreturn false;");
        });
    }

    public void WriteCatchingUp()
    {
        if (plan.Deadline is { } deadline)
        {
            code.Member(
                $$"""
                /// <summary>Runs the deadlines up to and including a time, unless a handler starts a new trace.</summary>
                {{Helpers.Inline}}
                private Verdict {{runDeadlines}}(long limit, ref {{Failure}} failure)
                {
                    Verdict all = default(Verdict);
                    while ({{next}} <= limit)
                    {
                        long deadline = {{next}};
                        all = all.{{verdict.Union}}({{deadline.Name}}(deadline, ref failure));
                        if ({{earliest}} <= deadline) break;
                    }

                    return all;
                }
                """
            );
        }

        code.Member(
            "/// <summary>Runs the deadlines before a row, and moves a late row on. A row whose trace a handler has ended gets the time -1.</summary>"
        );
        code.Block($"{Helpers.Inline}\nprivate Verdict {catchUp}(ref long now, ref {Failure} failure)", () =>
        {
            code.Line($"Verdict all = {(next is null ? "default(Verdict)" : $"{runDeadlines}(now - 1, ref failure)")};");
            code.Block($"if (now < {earliest})", () => code.Line($"now = {earliest};\nreturn all.{verdict.Union}({verdict.OnlyLate});"));
            code.Member(next is null ? "return all;" : $"if (now > {next}) now = -1;\nreturn all;");
        });
    }

    /// <summary>Writes the method for a row that is late or has deadlines before it.</summary>
    public void WriteSlowPath(StepMethod row)
    {
        var all = steps.Verdict;
        code.Block("\n" + steps.Signature($"private Verdict {slowPaths[row]}", row), () => code.Line(
                $"""
                {Failure} {failure} = null;
                Verdict {all} = {catchUp}(ref {plan.Now}, ref {failure});
                if ({plan.Now} >= 0) {all} = {all}.{verdict.Union}({row.Name}({steps.Arguments(row)}));
                {failure}?.Throw();
                return {all};
                """
            ));
    }

    private string TimeOf(string time) => plan.Helpers.Use($"TimeOf({time})", TimeSource);
}
