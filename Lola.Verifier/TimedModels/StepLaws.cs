using System.Numerics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>A period in a model, and the time of its last deadline, this step's included; 0 before the first.</summary>
/// <param name="Period">Its length.</param>
/// <param name="Due">True at its deadlines.</param>
/// <param name="Last">A duration.</param>
/// <param name="Ticks">How many deadlines have come. Solvers are slow to relate that to the time, so it is made only if it is needed.</param>
internal sealed record DeadlineCount(Period Period, Signal Due, Signal Last, Lazy<Signal> Ticks);

/// <summary>
/// The steps of a model: the facts that <see cref="Timing"/> promises of time, rows and deadlines.
/// A real step in which none of the flags that were asked for holds changes nothing that the model has, and is left out.
/// </summary>
internal sealed class StepLaws(KernelBuilder kernel, Specification specification, ModelOptions options)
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
        foreach (var one in Periods)
        {
            Periods.Where(other => other != one).ToList().ForEach(other => Relate(one, other));
        }
    }

    private static Signal Copy(KernelBuilder kernel, string name, Signal hidden) =>
        kernel.Input(name, hidden.Declared, new OriginalValue(Exprs.Now(hidden), null, default));

    private static Formula Deadline(Period period, Formula number) =>
        period.Remainder == 0 ? number * period.Whole : (number * period.Whole) + (number * period.Remainder / period.Denominator);

    // Whether the time of each deadline can be computed from its number in 64 bits.
    private static bool IsComputable(Period period) =>
        (Rational)(period.DeadlinesUpTo(Limits.Time) + 1) * period.Remainder <= long.MaxValue;

    private Signal NewFlag(Signal hidden)
    {
        if (timing.Periods.FirstOrDefault(clock => clock.Due == hidden) is { } periodic)
        {
            var due = Copy(kernel, $"due({periodic.Period})", hidden);
            Periods.Add(Follow(periodic.Period, due));
            return due;
        }

        var isFresh = Copy(kernel, $"is_fresh({specification.Inputs.First(input => input.Clock == hidden).Name})", hidden);
        kernel.State(isFresh, IsRow);
        return isFresh;
    }

    // A deadline comes one period after the last, or a nanosecond later where fractions add up. No step lies beyond it, and rows come first.
    private DeadlineCount Follow(Period period, Signal due)
    {
        Formula now = Now;
        var name = $"last_deadline({period})";
        var last = options.SkipsDeadlines
            ? kernel.Input(name, StreamType.Duration, new FinalTime())
            : kernel.Define(name, StreamType.Duration, self => Formula.If(due, now, Formula.Before(self)));
        var longest = period.Whole + Math.Sign(period.Remainder);
        var waited = now - last;
        kernel.State((Formula)last >= 0 & waited >= 0 & waited <= longest);
        kernel.State(!(Formula)IsRow, waited < longest);
        kernel.State(due, waited.Is(0) & now - Formula.Before(last) >= period.Whole);
        kernel.State(!(Formula)due & (Formula)last > 0, waited > 0);
        if (!options.SkipsDeadlines)
        {
            kernel.State(now - Formula.Before(last) <= longest);
        }

        var ticks = new Lazy<Signal>(() => Count(period, due, last));
        if (options.CountsDeadlines || options.SkipsDeadlines || period.Remainder != 0)
        {
            _ = ticks.Value;
        }

        return new DeadlineCount(period, due, last, ticks);
    }

    private Signal Count(Period period, Signal due, Signal last)
    {
        var name = $"deadlines({period})";
        var ticks = options.SkipsDeadlines
            ? kernel.Input(name, Whole, new FinalTime())
            : kernel.Define(name, Whole, self => Formula.If(due, Formula.Before(self) + 1, Formula.Before(self)));
        Formula count = ticks;
        kernel.State(count >= 0 & count <= period.DeadlinesUpTo(Limits.Time) & count >= Formula.Before(ticks));
        if (IsComputable(period))
        {
            kernel.State(Deadline(period, count).Is(last));
        }

        if (IsComputable(period) && period.Remainder != 0)
        {
            var next = Deadline(period, count + 1);
            kernel.State(Formula.If(IsRow, Now <= next, Now < next));
        }

        return ticks;
    }

    // Deadlines of whole nanoseconds lie on the grid of their periods' greatest common divisor.
    private void Relate(DeadlineCount one, DeadlineCount other)
    {
        if (one.Period.IsMultipleOf(other.Period))
        {
            kernel.State(((Formula)one.Due).Implies(other.Due) & (Formula)one.Last <= other.Last);
        }

        if (one.Period.Remainder == 0 && other.Period.Remainder == 0)
        {
            var grid = (long)BigInteger.GreatestCommonDivisor(one.Period.Whole, other.Period.Whole);
            var lead = (Formula)other.Last - one.Last;
            kernel.State(lead <= one.Period.Whole - grid & (lead <= 0 | lead >= grid));
        }
    }
}
