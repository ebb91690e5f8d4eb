using System.Globalization;
using System.Numerics;

namespace Lola.Core.Kernel;

/// <summary>An exact fraction in lowest terms.</summary>
internal readonly record struct Rational : IComparable<Rational>
{
    // Stored less one, so that default(Rational) is zero.
    private readonly BigInteger denominatorLessOne;

    private Rational(BigInteger whole) => Numerator = whole;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = divisor.IsOne ? numerator : numerator / divisor;
        denominatorLessOne = (divisor.IsOne ? denominator : denominator / divisor) - 1;
    }

    public BigInteger Numerator { get; private init; }

    public BigInteger Denominator => denominatorLessOne + 1;

    public int Sign => Numerator.Sign;

    public bool IsInteger => denominatorLessOne.IsZero;

    public static implicit operator Rational(BigInteger value) => new(value);

    public static implicit operator Rational(long value) => new(value);

    public static Rational operator -(Rational a) => a with { Numerator = -a.Numerator };

    public static Rational operator +(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger
            ? new(a.Numerator + b.Numerator)
            : new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger ? new(a.Numerator * b.Numerator) : new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Min(Rational a, Rational b) => a <= b ? a : b;

    public static Rational Max(Rational a, Rational b) => a >= b ? a : b;

    /// <summary>The least number that makes all the values whole.</summary>
    public static BigInteger CommonDenominator(IEnumerable<Rational> values) =>
        values.Aggregate(BigInteger.One, (multiple, value) => multiple * (value * multiple).Denominator);

    public static Rational PowerOfTwo(int exponent) =>
        exponent >= 0 ? BigInteger.One << exponent : new Rational(1, BigInteger.One << -exponent);

    /// <summary>The exact number that a finite value is.</summary>
    public static Rational Of(Value value) => value.Type.IsFloat() ? Of(value.AsDouble) : value.AsInteger;

    /// <summary>The exact number that a finite double is. The infinities come out as ±2^1024.</summary>
    public static Rational Of(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (int)((bits >> 52) & 0x7FF);
        var significand = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
        return significand == 0 ? 0 : (bits < 0 ? -significand : significand) * PowerOfTwo(Math.Max(exponent, 1) - 1075);
    }

    /// <summary>Reads a decimal such as <c>-1.5e-3</c>.</summary>
    public static Rational ParseDecimal(string text)
    {
        var parts = text.Split('e', 'E');
        var point = parts[0].IndexOf('.');
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        var exponent =
            (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - (point < 0 ? 0 : parts[0].Length - point - 1);
        return exponent >= 0 ? digits * BigInteger.Pow(10, exponent) : new Rational(digits, BigInteger.Pow(10, -exponent));
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    public BigInteger Truncate() => Numerator / Denominator;

    public BigInteger Floor() => Sign < 0 && !IsInteger ? Truncate() - 1 : Truncate();

    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The nearest float of a type, ties to even. Done here because .NET Framework's parser can be one bit off.</summary>
    public Value Round(ScalarType type)
    {
        if (Sign == 0)
        {
            return Value.Zero(type);
        }

        var (precision, leastExponent) = type == ScalarType.Float32 ? (24, -149) : (53, -1074);
        var size = Abs();
        var magnitude = (int)Math.Floor(BigInteger.Log(size.Numerator, 2) - BigInteger.Log(size.Denominator, 2)) - 1;
        while (PowerOfTwo(magnitude + 1) <= size)
        {
            magnitude++;
        }

        if (magnitude > 1023)
        {
            return Value.Float(type, Sign * double.PositiveInfinity);
        }

        var exponent = Math.Max(magnitude - precision + 1, leastExponent);
        var scaled = size / PowerOfTwo(exponent);
        var whole = scaled.Truncate();
        var side = (scaled - whole).CompareTo(new Rational(1, 2));
        var significand = (long)whole + (side > 0 || (side == 0 && !whole.IsEven) ? 1 : 0);
        var unit = BitConverter.Int64BitsToDouble(exponent >= -1022 ? (long)(exponent + 1023) << 52 : 1L << (exponent + 1074));
        return Value.Float(type, Sign * (significand * unit));
    }

    public int CompareTo(Rational other) =>
        denominatorLessOne == other.denominatorLessOne
            ? Numerator.CompareTo(other.Numerator)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture) + (IsInteger ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));
}
