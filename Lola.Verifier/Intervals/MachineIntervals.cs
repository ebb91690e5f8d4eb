using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds on what an operation gives in the running monitor.</summary>
internal static class MachineIntervals
{
    public static Interval Of(Value value) =>
        value.Type == ScalarType.Bool ? Interval.Unbounded
        : value.Type.IsFloat() && double.IsNaN(value.AsDouble) ? new Interval(0, 0, MayBeNaN: true)
        : Interval.Exactly(Rational.Of(value)) with { MayBeNegativeZero = value.IsZero && value.Bits != 0 };

    /// <summary>Every value of a type, infinities and NaN included.</summary>
    public static Interval All(ScalarType type) => type.IsFloat() ? Interval.AnyFloat : Interval.Of(type);

    /// <summary>Whether an integer operation's exact result may not fit its type.</summary>
    public static bool MayWrap(Operator op, ScalarType type, Interval a, Interval b) =>
        !IdealIntervals.Apply(op, type, a, b).IsWithin(Interval.Of(type));

    /// <summary>A unary operator ignores <paramref name="b"/>.</summary>
    public static Interval Apply(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        if (type.IsInteger() && operandType.IsInteger())
        {
            return MayWrap(op, type, a, b) ? Interval.Of(type) : IdealIntervals.Apply(op, type, a, b);
        }

        Value[] left = Ends(a, operandType),
            right = Ends(b, operandType);
        if (type.IsInteger())
        {
            var cast = Of(Conversions.Cast(left[0], type)).Join(Of(Conversions.Cast(left[1], type)));
            return a.MayBeNaN ? cast.Join(Interval.Exactly(0)) : cast;
        }

        var bounds = Bounds(op, type, a, b, [.. left.SelectMany(x => right.Select(y => (x, y)))]);
        return new Interval(
            bounds.Low,
            bounds.High,
            a.MayBeNaN || b.MayBeNaN || MakesNaN(op, type, a, b),
            bounds.Contains(0) && MakesNegativeZero(op, operandType, a, b)
        );
    }

    private static Value[] Ends(Interval interval, ScalarType type) =>
        [
            .. new[] { interval.Low!.Value, interval.High!.Value }.Select(end =>
                type.IsFloat() ? end.Round(type) : Value.Integer(type, end.Numerator)
            ),
        ];

    private static Interval Bounds(Operator op, ScalarType type, Interval a, Interval b, (Value A, Value B)[] corners)
    {
        // Rounding keeps the order, so an operation that is monotone in each operand has its extremes at the
        // corners. A corner that is NaN counts as 0, which is what its neighbours give for * and /.
        Interval AtCorners() => corners.Select(corner => Of(Operations.Apply(op, type, corner.A, corner.B))).Aggregate((x, y) => x.Join(y));
        return op switch
        {
            Operator.Divide when b.Contains(0) && (b.MayBeNegative || b.MayBeNegativeZero) => Interval.AnyFloat,
            Operator.Abs => a.Contains(0) ? AtCorners().Join(Interval.Exactly(0)) : AtCorners(),
            Operator.Remainder => a.Join(Interval.Exactly(0)).Meet(new Interval(-b.Magnitude, b.Magnitude)),
            Operator.Power => PowerBounds(type, a, b),
            _ => FunctionFacts.Of(op, type)?.Range ?? AtCorners(),
        };
    }

    // The library's pow need not round correctly, so its bound has room to spare.
    private static Interval PowerBounds(ScalarType type, Interval a, Interval b)
    {
        var exponent = IdealIntervals.SmallExponent(b);
        var greatest =
            exponent is null || a.MayBeInfinite
                ? Interval.Infinity
                : Rational.Of(
                    Enumerable
                        .Repeat(Rational.Max(a.Magnitude!.Value, 1), exponent.Value)
                        .Aggregate((Rational)2, (x, y) => x * y)
                        .Round(type)
                );
        return new Interval(exponent % 2 == 0 || !(a.MayBeNegative || a.MayBeNegativeZero) ? 0 : -greatest, greatest).Join(
            Interval.Exactly(1)
        );
    }

    private static bool MakesNaN(Operator op, ScalarType type, Interval a, Interval b) =>
        op switch
        {
            Operator.Add => Opposed(a.Low, a.High, b.Low, b.High),
            Operator.Subtract => Opposed(a.Low, a.High, -b.High, -b.Low),
            Operator.Multiply => (a.Contains(0) && b.MayBeInfinite) || (b.Contains(0) && a.MayBeInfinite),
            Operator.Divide => (a.Contains(0) && b.Contains(0)) || (a.MayBeInfinite && b.MayBeInfinite),
            Operator.Remainder => a.MayBeInfinite || b.Contains(0),
            Operator.Sqrt => a.MayBeNegative,
            Operator.Power => a.MayBeNegative && (b.MayBeInfinite || b.Single is not { IsInteger: true }),
            _ => FunctionFacts.Of(op, type) is { } facts && !a.IsWithin(facts.Domain),
        };

    private static bool Opposed(Rational? aLow, Rational? aHigh, Rational? bLow, Rational? bHigh) =>
        (aHigh == Interval.Infinity && bLow == -Interval.Infinity) || (bHigh == Interval.Infinity && aLow == -Interval.Infinity);

    private static bool MakesNegativeZero(Operator op, ScalarType operandType, Interval a, Interval b) =>
        op switch
        {
            Operator.Add => a.MayBeNegativeZero && b.MayBeNegativeZero,
            Operator.Subtract => a.MayBeNegativeZero,
            Operator.Abs => false,
            Operator.Min or Operator.Max => a.MayBeNegativeZero || b.MayBeNegativeZero,
            Operator.Multiply or Operator.Divide => a.MayBeNegative || a.MayBeNegativeZero || b.MayBeNegative || b.MayBeNegativeZero,
            _ => operandType.IsFloat(),
        };
}
