using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>What a model remembers of a signal's own values. Each signal is made when it is first asked for, and includes this step.</summary>
/// <param name="kernel">Gets the signals.</param>
/// <param name="fresh">The model's signal that has the value in the steps of the clock. In others it means nothing.</param>
/// <param name="clock">The signal's.</param>
/// <param name="name">The signal's.</param>
internal sealed class ValueHistory(KernelBuilder kernel, Signal fresh, ClockHistory clock, string name)
{
    private readonly List<Signal> kept = [];
    private readonly Dictionary<bool, Signal> streaks = [];
    private Signal? lowest;
    private Signal? highest;
    private Signal? sum;

    public Signal Fresh => fresh;

    public ClockHistory Clock => clock;

    public string Name => name;

    /// <summary>The latest values that anything has asked for, the newest first.</summary>
    public IReadOnlyList<Signal> Kept => kept;

    /// <summary>What those hold until they have a value. It is the first default that was asked for, which then needs no test.</summary>
    public Literal? Initial { get; private set; }

    /// <summary>The least value so far, or NaN if there was one. It means nothing before the first.</summary>
    public Signal Lowest => lowest ??= Extreme($"lowest({name})", Operator.Min);

    public Signal Highest => highest ??= Extreme($"highest({name})", Operator.Max);

    public Signal Sum =>
        sum ??= kernel.Define($"total({name})", fresh.Declared, self =>
            Formula.If(clock.Flag, Formula.Before(self) + fresh, Formula.Before(self))
        );

    /// <summary>The value that so many newer ones have followed. It means nothing while there is none.</summary>
    public Signal Recent(int newer)
    {
        Initial ??= Formula.Zero(fresh.Type);
        while (kept.Count <= newer)
        {
            var next = kept.Count == 0 ? fresh : Formula.Before(kept[^1], Initial);
            var label = kept.Count == 0 ? $"latest({name})" : FormattableString.Invariant($"latest({name}, {-kept.Count})");
            kept.Add(kernel.Define(label, fresh.Declared, self => Formula.If(clock.Flag, next, Formula.Before(self, Initial))));
        }

        return kept[newer];
    }

    /// <summary>The latest value, this step's included, or else a default.</summary>
    public Formula Latest(Expr fallback) => StartsAs(fallback) ? Recent(0) : Formula.If(clock.Seen, Recent(0), fallback);

    /// <summary>One of the values before this step, counted from 1, or else a default.</summary>
    public Formula Earlier(int distance, Expr fallback)
    {
        var needsNoTest = StartsAs(fallback);
        var value = Formula.Before(Recent(distance - 1), Initial);
        return needsNoTest ? value : Formula.If(clock.HeldBefore(distance), value, fallback);
    }

    /// <summary>How many of the latest values of a Bool are all true, or all false.</summary>
    public Signal Streak(bool value)
    {
        if (!streaks.TryGetValue(value, out var streak))
        {
            var continues = value ? fresh : !(Formula)fresh;
            Formula Next(Formula before) => Formula.If(clock.Flag, Formula.If(continues, before + 1, before.Like(0)), before);
            var label = $"streak({(value ? "" : "!")}{name})";
            streaks[value] = streak = kernel.Define(label, new StreamType(ScalarType.Int64), self => Next(Formula.Before(self)));
        }

        return streak;
    }

    private bool StartsAs(Expr fallback)
    {
        Initial ??= fallback as Literal ?? Formula.Zero(fresh.Type);
        return fallback is Literal literal && literal.Value == Initial.Value && literal.Exact == Initial.Exact;
    }

    private Signal Extreme(string label, Operator op)
    {
        Formula Next(Formula before) => Formula.If(Formula.Before(clock.Seen), before.Apply(op, fresh), fresh);
        return kernel.Define(label, fresh.Declared, self => Formula.If(clock.Flag, Next(Formula.Before(self)), Formula.Before(self)));
    }
}
