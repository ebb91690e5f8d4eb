using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>
/// Bounds on the true values of the library's functions over intervals. They are computed with this platform's library at the ends
/// of monotone stretches, and widened by the error that <see cref="FunctionFacts"/> allows it.
/// </summary>
internal sealed class FunctionBounds
{
    private const int Digits = 36;
    private const double GreatestAngle = 1e6;
    private const double BelowQuarterTurn = 1.57;

    private readonly FunctionFacts facts;

    private FunctionBounds(LibraryFunction function) => facts = FunctionFacts.Of(function, ScalarType.Float64);

    /// <summary>No bounds where an operand may be outside the domain. At its edge, as in ln(0), the limit counts.</summary>
    public static Interval Of(LibraryFunction function, Interval a, Interval b)
    {
        var bounds = new FunctionBounds(function);
        return function switch
        {
            LibraryFunction.Power => bounds.Power(a, b),
            LibraryFunction.Sin => bounds.Sine(a),
            LibraryFunction.Cos => bounds.Wave(Math.Cos, a, crestInHalfTurns: 0),
            LibraryFunction.Tan => Up(a.Magnitude) <= BelowQuarterTurn ? SignedAs(a, bounds.AtEnds(Math.Tan, a)) : Interval.Unbounded,
            LibraryFunction.Arcsin => a.Magnitude <= 1 ? SignedAs(a, bounds.AtEnds(Math.Asin, a)) : Interval.Unbounded,
            LibraryFunction.Arccos => a.Magnitude <= 1 ? bounds.AtEnds(Math.Acos, a) : Interval.Unbounded,
            LibraryFunction.Arctan => SignedAs(a, bounds.AtEnds(Math.Atan, a)),
            LibraryFunction.Arctan2 => bounds.Angle(a, b),
            LibraryFunction.Exp => Beside(1, isAbove: a.Low >= 0, isBelow: a.High <= 0, bounds.AtEnds(Math.Exp, a)),
            LibraryFunction.Ln => a.MayBeNegative
                ? Interval.Unbounded
                : Beside(0, isAbove: a.Low >= 1, isBelow: a.High <= 1, bounds.AtEnds(Math.Log, a)),
        };
    }

    // The greatest double that is no more than a lower bound.
    private static double Down(Rational? low)
    {
        if (low is not { } exact)
        {
            return double.NegativeInfinity;
        }

        var nearest = Math.Min(exact.Round(ScalarType.Float64).AsDouble, double.MaxValue);
        return Rational.Of(nearest) > exact ? Math.BitDecrement(nearest) : nearest;
    }

    // Subtracted, since negation would turn 0 into -0.
    private static double Up(Rational? high) => 0.0 - Down(-high);

    // Cuts off what the allowance for errors added beyond a number that the function is known not to cross.
    private static Interval Beside(Rational number, bool isAbove, bool isBelow, Interval bounds) =>
        bounds.Meet(new Interval(isAbove ? number : null, isBelow ? number : null));

    private static Interval SignedAs(Interval a, Interval bounds) => Beside(0, isAbove: a.Low >= 0, isBelow: a.High <= 0, bounds);

    // For a function that is monotone on the interval.
    private Interval AtEnds(Func<double, double> function, Interval a) => Around(function(Down(a.Low))).Join(Around(function(Up(a.High))));

    // For a function that is monotone in each operand while the other stays.
    private Interval AtCorners(Func<double, double, double> function, Interval a, Interval b) =>
        AtEnds(x => function(x, Down(b.Low)), a).Join(AtEnds(x => function(x, Up(b.High)), a));

    // Holds the true value, of which the library has made a double. The ends are short, since the solver must compute with them.
    private Interval Around(double computed)
    {
        if (double.IsNaN(computed))
        {
            return Interval.Unbounded;
        }

        if (double.IsInfinity(computed))
        {
            var huge = new Interval(Interval.Infinity / 2, null);
            return computed > 0 ? huge : huge.Negated();
        }

        var value = Rational.Of(computed);
        var error = 2 * facts.ErrorAt(value);
        var unit = Rational.Max(value.Abs(), facts.LeastScale).UnitOfDigit(Digits);
        return new Interval((value - error).FloorTo(unit), (value + error).CeilingTo(unit)).Meet(facts.RealRange);
    }

    private Interval Sine(Interval a)
    {
        var bounds = Wave(Math.Sin, a, crestInHalfTurns: 0.5);
        return a.Magnitude <= 3 ? SignedAs(a, bounds) : bounds;
    }

    // Crests and troughs take turns, half a turn apart.
    private Interval Wave(Func<double, double> function, Interval a, double crestInHalfTurns)
    {
        const double margin = 1e-6;
        if (Up(a.Magnitude) > GreatestAngle)
        {
            return facts.Range;
        }

        var firstPeak = (int)Math.Ceiling((Down(a.Low) / Math.PI) - crestInHalfTurns - margin);
        var lastPeak = (int)Math.Floor((Up(a.High) / Math.PI) - crestInHalfTurns + margin);
        var peaks = Enumerable.Range(firstPeak, Math.Clamp(lastPeak - firstPeak + 1, 0, 2));
        return peaks.Aggregate(AtEnds(function, a), (bounds, peak) => bounds.Join(Interval.Exactly(peak % 2 == 0 ? 1 : -1)));
    }

    // The angle jumps where y is zero and x is not positive.
    private Interval Angle(Interval y, Interval x)
    {
        var isSmooth = Down(x.Low) > 0 || Down(y.Low) > 0 || Up(y.High) < 0;
        return isSmooth ? SignedAs(y, AtCorners(Math.Atan2, y, x)) : facts.Range;
    }

    private Interval Power(Interval a, Interval b)
    {
        if (a.Contains(0) && b.MayBeNegative)
        {
            return Interval.Unbounded;
        }

        if (!a.MayBeNegative)
        {
            return PowerOfSize(a, b);
        }

        if (b.Single is not { IsInteger: true } exponent || b.MayBeInfinite)
        {
            return Interval.Unbounded;
        }

        if (exponent.Numerator.IsEven)
        {
            return PowerOfSize(a.Abs(), b);
        }

        var ofNegatives = PowerOfSize(new Interval(a.Abs().Low, -a.Low), b).Negated();
        return a.High < 0 ? ofNegatives : ofNegatives.Join(PowerOfSize(new Interval(0, a.High), b));
    }

    // For a base that is not negative.
    private Interval PowerOfSize(Interval a, Interval b)
    {
        var grows = (a.Low >= 1 && b.Low >= 0) || (a.High <= 1 && b.High <= 0);
        var shrinks = (a.High <= 1 && b.Low >= 0) || (a.Low >= 1 && b.High <= 0);
        return Beside(1, grows, shrinks, AtCorners(Math.Pow, a, b)).Meet(new Interval(0, null));
    }
}
