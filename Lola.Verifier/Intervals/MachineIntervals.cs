using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds on what an operation gives in the running monitor.</summary>
internal static class MachineIntervals
{
    public static Interval Of(Value value)
    {
        if (value.Type == ScalarType.Bool)
        {
            return Interval.Unbounded;
        }

        if (value.Type.IsFloat() && double.IsNaN(value.AsDouble))
        {
            return new Interval(0, 0, MayBeNaN: true);
        }

        return Interval.Exactly(Rational.Of(value)) with
        {
            MayBeNegativeZero = value.IsZero && value.Bits != 0,
        };
    }

    /// <summary>Every value of a type, infinities and NaN included.</summary>
    public static Interval All(ScalarType type) => type.IsFloat() ? Interval.AnyFloat : Interval.Of(type);

    /// <summary>Whether an integer operation's exact result may not fit its type.</summary>
    public static bool MayWrap(Operator op, ScalarType type, Interval a, Interval b) =>
        !IdealIntervals.Apply(op, type, a, b).IsWithin(Interval.Of(type));

    /// <summary>A count of the width or more shifts everything out, and so acts as -1 does on an unbounded integer.</summary>
    public static Interval ShiftCount(ScalarType type, Interval count) =>
        count.High < type.Bits() ? count : new Interval(Rational.Min(count.Low ?? -1, -1), type.Bits() - 1);

    /// <summary>A unary operator ignores <paramref name="b"/>.</summary>
    public static Interval Apply(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        if (op.AsLibraryFunction(type) is { } function)
        {
            return Apply(function, type, a, b);
        }

        if (type.IsFloat())
        {
            return OnFloats(op, type, operandType, a, b);
        }

        if (operandType.IsFloat())
        {
            var cast = Ends(a, operandType).Select(end => Of(Conversions.Cast(end, type))).Aggregate((x, y) => x.Join(y));
            return a.MayBeNaN ? cast.Join(Interval.Exactly(0)) : cast;
        }

        var exact = IdealIntervals.Apply(op, type, a, op == Operator.ShiftLeft ? ShiftCount(type, b) : b);
        return exact.IsWithin(Interval.Of(type)) ? exact : Interval.Of(type);
    }

    /// <summary>The operands' bounds need not be floats.</summary>
    public static Interval Apply(LibraryFunction function, ScalarType type, Interval a, Interval b)
    {
        var facts = FunctionFacts.Of(function, type);
        var bounds = facts.OnPlatform(FunctionBounds.Of(function, a.Meet(facts.Domain), b), type);
        var takesNaN = a.MayBeNaN || b.MayBeNaN;
        var mayBeOutside = !a.IsWithin(facts.Domain);
        if (function == LibraryFunction.Power)
        {
            // NaN to the power 0 is 1, and so is 1 to the power NaN.
            bounds = takesNaN ? bounds.Join(Interval.Exactly(1)) : bounds;
            bounds = a.MayBeNegative || a.MayBeNegativeZero ? bounds : bounds.Meet(new Interval(0, null));
            mayBeOutside = a.MayBeNegative && (b.MayBeInfinite || b.Single is not { IsInteger: true });
        }

        return new Interval(bounds.Low, bounds.High, takesNaN || mayBeOutside, MayBeNegativeZero: bounds.Contains(0));
    }

    private static Value[] Ends(Interval interval, ScalarType type)
    {
        Value AsValue(Rational end) => type.IsFloat() ? end.Round(type) : Value.Integer(type, end.Numerator);
        return [AsValue(interval.Low!.Value), AsValue(interval.High!.Value)];
    }

    private static Interval OnFloats(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        // Rounding keeps the order, so an operation that is monotone in each operand has its extremes at the
        // corners. A corner that is NaN counts as 0, which is what its neighbours give for * and /.
        var corners = Ends(a, operandType).SelectMany(x => Ends(b, operandType).Select(y => Of(Operations.Apply(op, type, x, y))));
        var kind = op.AsFloatOperator();
        var bounds = Bounds(kind, a, b, corners.Aggregate((x, y) => x.Join(y)));
        return new Interval(
            bounds.Low,
            bounds.High,
            a.MayBeNaN || b.MayBeNaN || MakesNaN(kind, a, b),
            bounds.Contains(0) && MakesNegativeZero(kind, operandType, a, b)
        );
    }

    private static Interval Bounds(FloatOperator op, Interval a, Interval b, Interval atCorners) =>
        op switch
        {
            FloatOperator.Divide => b.Contains(0) && HasMinusSign(b) ? Interval.AnyFloat : atCorners,
            FloatOperator.Abs => a.Contains(0) ? atCorners.Join(Interval.Exactly(0)) : atCorners,
            FloatOperator.Remainder => a.Join(Interval.Exactly(0)).Meet(new Interval(-b.Magnitude, b.Magnitude)),
            FloatOperator.Negate or FloatOperator.Add or FloatOperator.Subtract or FloatOperator.Multiply => atCorners,
            FloatOperator.Cast or FloatOperator.Min or FloatOperator.Max => atCorners,
            FloatOperator.Sqrt or FloatOperator.Floor or FloatOperator.Ceil => atCorners,
        };

    private static bool MakesNaN(FloatOperator op, Interval a, Interval b) =>
        op switch
        {
            FloatOperator.Add => HaveOpposedInfinities(a, b),
            FloatOperator.Subtract => HaveOpposedInfinities(a, b.Negated()),
            FloatOperator.Multiply => (a.Contains(0) && b.MayBeInfinite) || (b.Contains(0) && a.MayBeInfinite),
            FloatOperator.Divide => (a.Contains(0) && b.Contains(0)) || (a.MayBeInfinite && b.MayBeInfinite),
            FloatOperator.Remainder => a.MayBeInfinite || b.Contains(0),
            FloatOperator.Sqrt => a.MayBeNegative,
            FloatOperator.Cast or FloatOperator.Negate or FloatOperator.Abs or FloatOperator.Min or FloatOperator.Max => false,
            FloatOperator.Floor or FloatOperator.Ceil => false,
        };

    private static bool MakesNegativeZero(FloatOperator op, ScalarType operandType, Interval a, Interval b) =>
        op switch
        {
            FloatOperator.Add => a.MayBeNegativeZero && b.MayBeNegativeZero,
            FloatOperator.Subtract => a.MayBeNegativeZero,
            FloatOperator.Abs => false,
            FloatOperator.Min or FloatOperator.Max => a.MayBeNegativeZero || b.MayBeNegativeZero,
            FloatOperator.Multiply or FloatOperator.Divide => HasMinusSign(a) || HasMinusSign(b),
            FloatOperator.Cast => operandType.IsFloat(),
            FloatOperator.Negate or FloatOperator.Remainder or FloatOperator.Sqrt or FloatOperator.Floor or FloatOperator.Ceil => true,
        };

    private static bool HasMinusSign(Interval a) => a.MayBeNegative || a.MayBeNegativeZero;

    private static bool HaveOpposedInfinities(Interval a, Interval b) =>
        (a.High == Interval.Infinity && b.Low == -Interval.Infinity) || (b.High == Interval.Infinity && a.Low == -Interval.Infinity);
}
