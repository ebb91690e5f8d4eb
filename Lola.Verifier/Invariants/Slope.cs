using Lola.Core.Kernel;

namespace Lola.Verifier.Invariants;

/// <summary>
/// That a gap is at least a line in a counter, as in <c>now - stamp >= 100 * missed</c>. The line passes through a fixed point,
/// and its slope is the steepest of some candidates that no state has ruled out.
/// </summary>
/// <param name="gap">What is bounded.</param>
/// <param name="counter">What the bound moves with.</param>
/// <param name="pivot">The fixed point.</param>
/// <param name="slopes">Steepest first.</param>
internal sealed class Slope(Gap gap, IQuantity counter, SlopePoint pivot, List<Rational> slopes) : ICandidateFamily
{
    private readonly Dictionary<Rational, Invariant> invariants = [];

    public IReadOnlyList<IQuantity> Coordinates { get; } = [.. gap.Quantities, counter];

    public IReadOnlyList<Invariant> Invariants => slopes is [var steepest, ..] ? [InvariantOf(steepest)] : [];

    public void Include(IReadOnlyList<Rational> state)
    {
        var point = new SlopePoint(state[^1], gap.ValueIn(state));
        slopes.RemoveAll(slope => point.HeightAbove(pivot, slope) < 0);
    }

    private Invariant InvariantOf(Rational slope)
    {
        if (!invariants.TryGetValue(slope, out var invariant))
        {
            Rational[] coefficients = [.. gap.Signs.Select(sign => (Rational)sign), -slope, (slope * pivot.Counter) - pivot.Gap];
            invariants[slope] = invariant = LinearFormula.Create(">=", Coordinates, coefficients);
        }

        return invariant;
    }
}

/// <summary>Some quantities, each added or subtracted.</summary>
internal sealed record Gap(IReadOnlyList<IQuantity> Quantities, IReadOnlyList<int> Signs)
{
    public bool IsFloat => Quantities[0].Type.IsFloat();

    public Gap Negated() => this with { Signs = [.. Signs.Select(sign => -sign)] };

    /// <summary>The state starts with the quantities' values.</summary>
    public Rational ValueIn(IEnumerable<Rational> state) => Signs.Zip(state, (sign, value) => sign * value).Aggregate((a, b) => a + b);
}

internal readonly record struct SlopePoint(Rational Counter, Rational Gap)
{
    /// <summary>How far it lies above a line through another point.</summary>
    public Rational HeightAbove(SlopePoint pivot, Rational slope) => Gap - pivot.Gap - (slope * (Counter - pivot.Counter));
}
