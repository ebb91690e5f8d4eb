using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>A log, and the first step in which it breaks a claim.</summary>
/// <param name="Rows">Those up to and including that step, in the order of their times.</param>
/// <param name="Time">Of that step.</param>
/// <param name="IsAtDeadline">If not, that step is the last row.</param>
/// <param name="Broken">What is false there.</param>
/// <param name="Work">That of running it, in nodes.</param>
internal sealed record Breach(IReadOnlyList<TimedRow> Rows, long Time, bool IsAtDeadline, Requirement Broken, long Work)
{
    /// <summary>The last time whose deadlines belong to the run.</summary>
    public long End => IsAtDeadline ? Time : Time - 1;

    /// <summary>Runs a log up to the deadlines of a time. Null if it breaks an assumption first, or nothing.</summary>
    public static Breach? Find(RunPlan plan, IReadOnlyList<TimedRow> rows, long end, WorkMeter meter)
    {
        var run = new Simulator(plan);
        var taken = 0;
        Breach? breach = null;
        foreach (var _ in run.Through(rows, end))
        {
            taken += run.Row is null ? 0 : 1;
            if (run.FirstBroken(plan.Claim.Assumed) is not null || !meter.Allows(run.Work))
            {
                break;
            }

            if (run.FirstBroken(plan.Claim.Required) is { } broken)
            {
                breach = new Breach([.. rows.Take(taken)], run.Time, run.Row is null, broken, run.Work);
                break;
            }
        }

        meter.Spend(run.Work + rows.Count);
        return breach;
    }
}
