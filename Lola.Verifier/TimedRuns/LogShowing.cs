using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.TimedModels;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>A breach in the user's terms: a log that <c>lola run</c> replays, and a table of the steps that matter.</summary>
internal sealed class LogShowing
{
    private const int MostSignals = 10;
    private const int LatestRows = 8;

    // The reference evaluator keeps every step, and goes through a whole window at each deadline.
    private const long ReferenceWork = 3_000_000;

    private readonly Breach breach;
    private readonly Specification specification;
    private readonly RunPlan plan;
    private readonly List<Signal> signals;
    private readonly Dictionary<int, string[]> columns = [];
    private readonly List<int> rowSteps = [];
    private int lastStep;

    /// <exception cref="InvalidOperationException">The reference evaluator does not see the breach.</exception>
    public LogShowing(TimedClaim claim, Breach breach)
    {
        this.breach = breach;
        specification = claim.Specification;
        var owner = breach.Broken.Owner as ConditionDeclaration;
        var template = owner?.Template;
        plan = new RunPlan(claim with { Observed = [.. template?.Values.Select(value => value.Value) ?? []] });
        signals = SignalsBehind(breach.Broken);
        var run = Record();
        Message = template?.Render([.. template.Values.Select(value => run.Evaluate(value.Value, 0))]) ?? owner?.Message;

        var log = new TimedTrace([.. breach.Rows, .. breach.IsAtDeadline ? [Closing()] : Array.Empty<TimedRow>()]);
        var position = PositionInLog();
        Witness = new Witness(new Trace([]), (int)Math.Min(position, int.MaxValue), breach.Broken.Condition)
        {
            Log = log,
            Time = breach.Time,
            Signals = [.. signals.Take(MostSignals).OrderBy(signal => !signal.Stream.IsInput).ThenBy(signal => signal.Index)],
            Omitted = [.. signals.Skip(MostSignals)],
        };
        if (position * ReferenceCostOfAStep(position) < ReferenceWork)
        {
            CheckOnReference(claim);
        }
    }

    public Witness Witness { get; }

    /// <summary>That of the broken assertion or cover, with its values; null if it has none.</summary>
    public string? Message { get; }

    /// <summary>Such as "at the deadline at 3s, after 1 row".</summary>
    public string Place
    {
        get
        {
            var time = TimeText(breach.Time);
            var rows = breach.Rows.Count switch
            {
                0 => "with no row before it",
                1 => "after 1 row",
                var count => FormattableString.Invariant($"after {count} rows"),
            };
            return breach.IsAtDeadline
                ? $"at the deadline at {time}, {rows}"
                : FormattableString.Invariant($"in row {breach.Rows.Count}, at {time}");
        }
    }

    public static string TimeText(long time) => $"{Nanoseconds.ToSeconds(time)}s";

    public IReadOnlyList<string> Table(string mark)
    {
        TableLine Line(string name, int index) => new(name, step => columns[step][index]);
        TableLine[] lines =
        [
            Line("time", 0),
            Line("step", 1),
            .. Witness.Signals.Select(signal => Line(signal.Name, 2 + signals.IndexOf(signal))),
        ];
        int[] wanted =
        [
            lastStep,
            .. rowSteps.TakeLast(1),
            lastStep - 1,
            .. rowSteps.Take(1),
            .. Enumerable.Reverse(rowSteps),
            lastStep - 2,
        ];
        var layout = new TableLayout(lines, 0, lastStep, lastStep) { Wanted = wanted.Where(columns.ContainsKey) };
        return [.. layout.Render(mark), .. TraceTable.NoteOn(Witness.Omitted)];
    }

    // Nearest first. An input counts even if only its arrival does.
    private List<Signal> SignalsBehind(Requirement broken)
    {
        var cone = new Cone([broken.Condition, Exprs.Now(broken.Clock)]);
        var needed = Specification.Closure(cone.Signals.Select(signal => signal.Stream)).OfType<StreamDeclaration>().ToHashSet();
        var read = needed
            .OrderBy(stream => stream.Index)
            .SelectMany(stream => stream.Signals)
            .Where(signal => !signal.Stream.IsInput || signal.Stream.Signals.Count == 1);
        var arriving = plan.Inputs.Where(input =>
            needed.Contains(input.Clock!.Stream) && !cone.Signals.Exists(signal => signal.Stream == input)
        );
        var all = cone.Signals.Concat(read).Concat(arriving.Select(input => input.Signals[0]));
        return [.. all.Where(signal => !signal.IsHidden).Distinct()];
    }

    // Leaves the run in the step of the breach.
    private Simulator Record()
    {
        var run = new Simulator(plan);
        var taken = 0;
        var lastSteps = plan.Periods.Select(clock => breach.Time - (2 * clock.Period.Whole) - 2).DefaultIfEmpty().Max();
        foreach (var step in run.Through(breach.Rows, breach.End))
        {
            lastStep = step;
            taken += run.Row is null ? 0 : 1;
            var isShownRow = run.Row is not null && (taken == 1 || taken > breach.Rows.Count - LatestRows);
            var isLast = run.Time == breach.Time && taken == breach.Rows.Count && (run.Row is null) == breach.IsAtDeadline;
            if (isShownRow || run.Time >= lastSteps)
            {
                columns[step] =
                [
                    TimeText(run.Time),
                    StepText(run),
                    .. signals.Take(MostSignals).Select(signal => Cell(signal, run[signal], isLast)),
                ];
            }

            rowSteps.AddRange(isShownRow ? [step] : []);
            if (isLast)
            {
                break;
            }
        }

        return run;
    }

    private string StepText(Simulator run) => run.Row is null ? $"@{plan.Periods.Last(clock => run.Holds(clock.Due)).Period}" : "row";

    private static string Cell(Signal signal, Value? cell, bool isLast)
    {
        if (cell is not { } value)
        {
            return "-";
        }

        var needsAllDigits = signal.Stream.IsInput || (isLast && ValueText.IsNearlyRound(value));
        return needsAllDigits ? ValueText.Exact(signal.Declared, value) : ValueText.Brief(signal.Declared, value);
    }

    // A row without values, which takes the log past the deadline and no further one.
    private TimedRow Closing()
    {
        var next = specification.Timing!.Periods.Min(clock => clock.Period.Deadline(clock.Period.DeadlinesUpTo(breach.Time) + 1));
        var wait = new long[] { 1_000_000, 1_000 }.FirstOrDefault(wait => breach.Time + wait < next, 1);
        return new TimedRow(breach.Time + wait, new Value?[specification.InputSignals.Count]);
    }

    // The plan has only some of the periods, and the log has them all.
    private long PositionInLog()
    {
        var periods = specification.Timing!.Periods.Select(clock => clock.Period).ToList();
        var finest = periods.FindAll(period => !periods.Exists(other => other != period && period.IsMultipleOf(other)));
        var deadlines = finest is [var only]
            ? only.DeadlinesUpTo(breach.End)
            : new Timeline(
                specification.Timing with
                {
                    Periods = [.. specification.Timing.Periods.Where(clock => finest.Contains(clock.Period))],
                }
            )
                .AdvanceTo(breach.End)
                .LongCount();
        return breach.Rows.Count + Math.Max(0, deadlines) - 1;
    }

    private long ReferenceCostOfAStep(long steps)
    {
        long ValuesIn(Aggregation window) => window.Length ?? (window.Target.Stream.IsInput ? breach.Rows.Count : steps / 8);
        return (8 * specification.Declarations.Count(declaration => declaration is not StreamDeclaration { IsHidden: true }))
            + specification.Windows.Sum(ValuesIn);
    }

    private void CheckOnReference(TimedClaim claim)
    {
        var reference = new ReferenceEvaluator(specification, Witness.Log!.Steps(specification.Timing!).Take(Witness.Position + 1));
        var assumptions = claim.Assumed.Select(each => each.Owner).OfType<Check>().Distinct();
        var isBroken = breach.Broken.Owner switch
        {
            Check { IsAssumption: false } check when check.Condition.Conjuncts().Contains(breach.Broken.Condition) => reference.Holds(
                check,
                Witness.Position
            ) == false,
            Cover cover when breach.Broken.Condition.Children.Contains(cover.Condition) => reference.Holds(cover, Witness.Position) == true,
            _ => true,
        };
        if (!isBroken || assumptions.Any(assumption => reference.Violations(assumption).Any()))
        {
            throw new InvalidOperationException("The kernel and the reference evaluator disagree on a log.");
        }
    }
}
