using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>
/// All that proofs take on trust about the platform's mathematical library. Within <paramref name="Domain"/> a function is not NaN,
/// lies in <paramref name="Range"/>, is off the true value by no more than <see cref="ErrorAt"/>, and is not on the other side
/// of -1, 0 or 1. Outside it is NaN. The domain of a power depends on both operands, and is not stated here.
/// </summary>
/// <param name="Domain">Of the first operand.</param>
/// <param name="Range">Of the true function too.</param>
/// <param name="LeastScale">For smaller results the error no longer shrinks.</param>
internal sealed record FunctionFacts(Interval Domain, Interval Range, Rational LeastScale)
{
    /// <summary>Some 4,000 units in a double's last place. Libraries promise a few.</summary>
    public static readonly Rational Tolerance = Rational.PowerOfTwo(-40);

    private static readonly Rational[] NeverCrossed = [-1, 0, 1];
    private static readonly Interval Everything = new(-Interval.Infinity, Interval.Infinity);
    private static readonly Interval NotNegative = new(0, Interval.Infinity);
    private static readonly Interval Unit = new(-1, 1);
    private static readonly Rational NearUnderflow = Rational.PowerOfTwo(-1000);

    // A little above pi / 2 and pi, with room for rounding, and exact in both float types.
    private static readonly Rational QuarterTurn = new(102_944, 65_536);
    private static readonly Rational HalfTurn = QuarterTurn * 2;

    public static FunctionFacts Of(LibraryFunction function, ScalarType type) =>
        function switch
        {
            LibraryFunction.Power => new(Everything, Everything, NearUnderflow),
            LibraryFunction.Sin or LibraryFunction.Cos => new(Interval.Of(type), Unit, 1),
            LibraryFunction.Tan => new(Interval.Of(type), Everything, 1),
            LibraryFunction.Arcsin => new(Unit, new Interval(-QuarterTurn, QuarterTurn), 1),
            LibraryFunction.Arccos => new(Unit, new Interval(0, HalfTurn), 1),
            LibraryFunction.Arctan => new(Everything, new Interval(-QuarterTurn, QuarterTurn), 1),
            LibraryFunction.Arctan2 => new(Everything, new Interval(-HalfTurn, HalfTurn), 1),
            LibraryFunction.Exp => new(Everything, NotNegative, NearUnderflow),
            LibraryFunction.Ln => new(NotNegative, Everything, 1),
        };

    /// <summary>The range over the reals, which have no infinities.</summary>
    public Interval RealRange =>
        new(Range.Low == -Interval.Infinity ? null : Range.Low, Range.High == Interval.Infinity ? null : Range.High);

    /// <summary>How far the library's double may be from a true value.</summary>
    public Rational ErrorAt(Rational value) => Tolerance * Rational.Max(value.Abs(), LeastScale);

    /// <summary>Bounds on the monitor's result, given bounds on the true one. A Float32 is the library's double, rounded.</summary>
    public Interval OnPlatform(Interval exact, ScalarType type) =>
        new Interval(LeastResult(exact.Low, type), -LeastResult(-exact.High, type)).Meet(Range);

    private Rational LeastResult(Rational? exact, ScalarType type)
    {
        if (exact is not { } least)
        {
            return -Interval.Infinity;
        }

        var computed = NeverCrossed.Where(number => number <= least).Aggregate(least - ErrorAt(least), Rational.Max);
        return Rational.Of(computed.Round(type));
    }
}
