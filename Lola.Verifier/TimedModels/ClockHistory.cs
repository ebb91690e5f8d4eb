using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>What a model remembers of a clock. Each signal is made when it is first asked for, and includes this step.</summary>
/// <param name="kernel">Gets the signals.</param>
/// <param name="steps">The model's.</param>
/// <param name="flag">The model's signal that is true in the clock's steps.</param>
/// <param name="name">Of a stream that has this clock.</param>
internal sealed class ClockHistory(KernelBuilder kernel, StepLaws steps, Signal flag, string name)
{
    private static readonly Literal Never = Formula.Number(ScalarType.Int64, Limits.Time);

    private Signal? seen;
    private Signal? stamp;
    private Signal? total;
    private Signal? shortestGap;
    private Signal? longestGap;
    private ValueHistory? times;

    public Signal Flag => flag;

    public string Name => name;

    /// <summary>Not null if the clock is just a period.</summary>
    public DeadlineCount? Periodic { get; } = steps.Periods.Find(period => period.Due == flag);

    /// <summary>Whether it has ever held.</summary>
    public Signal Seen =>
        seen ??= kernel.Define($"seen({name})", new StreamType(ScalarType.Bool), self =>
            Periodic is null ? flag | Formula.Before(self) : (Formula)Stamp > 0
        );

    /// <summary>When it last held, or 0.</summary>
    public Signal Stamp =>
        stamp ??= Periodic?.Last
            ?? kernel.Define($"time({name})", StreamType.Duration, self => Formula.If(flag, steps.Now, Formula.Before(self)));

    /// <summary>How often it has held.</summary>
    public Signal Total =>
        total ??= Periodic?.Ticks.Value
            ?? kernel.Define($"values({name})", new StreamType(ScalarType.Int64), self =>
                Formula.If(flag, Formula.Before(self) + 1, Formula.Before(self))
            );

    /// <summary>The shortest time between two of its steps.</summary>
    public Signal ShortestGap =>
        shortestGap ??= kernel.Define($"shortest_gap({name})", StreamType.Duration, self =>
            Formula.If(flag & Formula.Before(Seen), Formula.Before(self, Never).Min(Gap), Formula.Before(self, Never))
        );

    /// <summary>The longest time up to one of its steps, from the one before or from the start.</summary>
    public Signal LongestGap =>
        longestGap ??= kernel.Define($"longest_gap({name})", StreamType.Duration, self =>
            Formula.If(flag, Formula.Before(self).Max(Gap), Formula.Before(self))
        );

    /// <summary>The times of its steps.</summary>
    public ValueHistory Times => times ??= new ValueHistory(kernel, steps.Now, this, $"time({name})");

    /// <summary>The stamp, if anything has asked for it.</summary>
    public Signal? ExistingStamp => stamp ?? Periodic?.Last;

    public Signal? ExistingSeen => seen;

    public Signal? ExistingTotal => total;

    public IEnumerable<Signal> ExistingGaps => new[] { shortestGap, longestGap }.OfType<Signal>();

    public Formula Age => (Formula)steps.Now - Stamp;

    private Formula Gap => steps.Now - Formula.Before(Stamp);

    public Formula HeldWithin(long duration) => Seen & Age < duration;

    /// <summary>Whether it held so many times before this step.</summary>
    public Formula HeldBefore(int count)
    {
        if (Periodic is { Period: var period } && period.Length * count <= Limits.Time)
        {
            return Formula.Before(Stamp) >= period.Deadline(count);
        }

        return count == 1 ? Formula.Before(Seen) : Formula.Before(Total) >= count;
    }
}
