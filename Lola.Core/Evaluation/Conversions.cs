using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>What <c>cast</c> computes.</summary>
internal static class Conversions
{
    private const long ExactInDouble = 1L << 53;

    public static Value Cast(Value value, ScalarType target) =>
        (value.Type.IsFloat(), target.IsFloat()) switch
        {
            (true, true) => Value.Float(target, value.AsDouble),
            (true, false) => Saturate(value.AsDouble, target),
            (false, true) => ToFloat(value, target),
            (false, false) => Value.Integer(target, value.Bits),
        };

    private static Value Saturate(double value, ScalarType target)
    {
        var whole = double.IsNaN(value) ? BigInteger.Zero : new BigInteger(Math.Max(-1e20, Math.Min(1e20, value)));
        return Value.Integer(target, BigInteger.Max(target.Least(), BigInteger.Min(target.Greatest(), whole)));
    }

    // Rounds once. Some runtimes convert 64-bit integers in two steps, and so round twice.
    private static Value ToFloat(Value value, ScalarType target) =>
        value.Bits is >= 0 and <= ExactInDouble ? Value.Float(target, value.Bits) : Rational.Of(value).Round(target);
}
