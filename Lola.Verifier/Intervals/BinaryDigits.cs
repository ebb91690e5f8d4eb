using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Finds numbers of few binary digits near a given one.</summary>
internal static class BinaryDigits
{
    /// <summary>The binary logarithm of the magnitude, give or take one.</summary>
    public static int RoughExponent(this Rational value) => (int)(value.Abs().Numerator.GetBitLength() - value.Denominator.GetBitLength());

    /// <summary>The worth of the digit that stands about so many places after the first.</summary>
    public static Rational UnitOfDigit(this Rational value, int places) => Rational.PowerOfTwo(value.RoughExponent() - places);

    public static Rational FloorTo(this Rational value, Rational unit) => (value / unit).Floor() * unit;

    public static Rational CeilingTo(this Rational value, Rational unit) => (value / unit).Ceiling() * unit;
}
