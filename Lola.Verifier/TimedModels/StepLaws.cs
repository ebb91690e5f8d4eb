using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>How many deadlines of a period have come, this step's included, and the time of the last; 0 before the first.</summary>
internal sealed record DeadlineCount(Period Period, Signal Due, Signal Ticks, Signal Last);

/// <summary>
/// The steps of a model: the facts that <see cref="Timing"/> promises of time, rows and deadlines.
/// A real step in which none of the flags that were asked for holds changes nothing that the model has, and is left out.
/// </summary>
/// <param name="kernel">Gets the inputs and the facts.</param>
/// <param name="specification">The timed one.</param>
/// <param name="skipsDeadlines">Lets any deadlines go by without a step. No real run does, so this only serves to guess logs.</param>
internal sealed class StepLaws(KernelBuilder kernel, Specification specification, bool skipsDeadlines)
{
    private static readonly StreamType Whole = new(ScalarType.Int64);

    private readonly Timing timing = specification.Timing!;
    private readonly Dictionary<Signal, Signal> flags = [];

    public Signal Now { get; } = Copy(kernel, "now()", specification.Timing!.Now);

    public Signal IsRow { get; } = Copy(kernel, "is_row()", specification.Timing!.IsRow);

    public List<DeadlineCount> Periods { get; } = [];

    /// <summary>The model's input for each of the timed kernel's flags that was asked for.</summary>
    public IReadOnlyDictionary<Signal, Signal> Flags => flags;

    /// <summary>The model's input for one of the hidden inputs.</summary>
    public Signal Of(Signal hidden)
    {
        if (hidden == timing.Now)
        {
            return Now;
        }

        if (!flags.TryGetValue(hidden, out var flag))
        {
            flags[hidden] = flag = hidden == timing.IsRow ? IsRow : NewFlag(hidden);
        }

        return flag;
    }

    /// <summary>For when all flags have been asked for.</summary>
    public void Finish()
    {
        Formula now = Now;
        Formula isRow = IsRow;
        kernel.State(now >= 0 & now <= Limits.Time & now >= Formula.Before(Now));
        kernel.State(isRow.Is(!Formula.Any(Periods.Select(period => (Formula)period.Due))));
        kernel.State(Formula.Any(flags.Values.Select(flag => (Formula)flag)));
    }

    private static Signal Copy(KernelBuilder kernel, string name, Signal hidden) =>
        kernel.Input(name, hidden.Declared, new OriginalValue(Exprs.Now(hidden), null, default));

    private static Formula Deadline(Period period, Formula number) =>
        period.Remainder == 0 ? number * period.Whole : (number * period.Whole) + (number * period.Remainder / period.Denominator);

    private Signal NewFlag(Signal hidden)
    {
        if (timing.Periods.FirstOrDefault(clock => clock.Due == hidden) is { } periodic)
        {
            var due = Copy(kernel, $"due({periodic.Period})", hidden);
            Periods.Add(Count(periodic.Period, due));
            return due;
        }

        var isFresh = Copy(kernel, $"is_fresh({specification.Inputs.First(input => input.Clock == hidden).Name})", hidden);
        kernel.State(isFresh, IsRow);
        return isFresh;
    }

    private DeadlineCount Count(Period period, Signal due)
    {
        Formula now = Now;
        Formula isRow = IsRow;
        var most = period.DeadlinesUpTo(Limits.Time);
        var fits = (Rational)(most + 1) * period.Remainder <= long.MaxValue;
        var ticks = Ticks(period, due);
        Formula count = ticks;
        var last = kernel.Define($"last_deadline({period})", StreamType.Duration, self =>
            fits ? Deadline(period, count) : Formula.If(due, now, Formula.Before(self))
        );

        // A fraction too fine for 64 bits is known to the nanosecond only.
        var earliest = fits ? Deadline(period, count + 1) : (Formula)last + period.Whole;
        var latest = fits ? earliest : earliest + 1;
        kernel.State(count >= 0 & count <= most & last <= now & now <= latest);
        kernel.State(due, now.Is(last) & count > Formula.Before(ticks));
        kernel.State(!(Formula)due & count > 0, now > last);
        kernel.State(!isRow, now < latest);
        if (!fits)
        {
            kernel.State(due, now >= Formula.Before(last) + period.Whole & now <= Formula.Before(last) + period.Whole + 1);
        }

        return new DeadlineCount(period, due, ticks, last);
    }

    private Signal Ticks(Period period, Signal due)
    {
        var name = $"deadlines({period})";
        if (!skipsDeadlines)
        {
            return kernel.Define(name, Whole, self => Formula.If(due, Formula.Before(self) + 1, Formula.Before(self)));
        }

        var ticks = kernel.Input(name, Whole, new OriginalValue(Formula.Zero(ScalarType.Int64), null, default));
        kernel.State(ticks >= Formula.Before(ticks));
        return ticks;
    }
}
