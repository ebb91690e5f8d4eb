using System.Globalization;
using System.Numerics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Witnesses;

/// <summary>How easy a value is to read, and its easier neighbours. A Duration is read in seconds, and an enum by its place.</summary>
internal static class Roundness
{
    private const int DigitsOfASecond = 9;

    /// <summary>Less is rounder: significant digits count most, then the distance from 1 in magnitude, then a sign.</summary>
    public static int Cost(StreamType type, Value value)
    {
        if (type.Shape == TypeShape.Enum)
        {
            return type.Members.TakeWhile(member => member.Value != value.Bits).Count();
        }

        if (value.IsZero || value.Type == ScalarType.Bool)
        {
            return value.Bits == 0 ? 0 : 1;
        }

        var digits = Digits(value);
        var forDigits = (8 * digits.Length) + (digits == "1" ? 0 : 1);
        var forMagnitude = Math.Min(40, 2 * Math.Abs(Exponent(value) - ExponentOfOne(type)));
        var forSign = Rational.Of(value).Sign < 0 ? 2 : 0;
        return forDigits + forMagnitude + forSign;
    }

    public static bool IsRound(Value value) =>
        value.IsZero || value.Type == ScalarType.Bool || (Digits(value).Length <= 3 && Math.Abs(Exponent(value)) <= 6);

    /// <summary>Rounder values, roundest first.</summary>
    public static IEnumerable<Value> Rounder(StreamType type, Value value)
    {
        var cost = Cost(type, value);
        return Neighbours(type, value).Distinct().Where(other => Cost(type, other) < cost).OrderBy(other => Cost(type, other));
    }

    private static IEnumerable<Value> Neighbours(StreamType type, Value value)
    {
        if (type.Shape == TypeShape.Enum)
        {
            return type.Members.Select(member => Value.Integer(value.Type, member.Value));
        }

        if (value.IsZero || value.Type == ScalarType.Bool)
        {
            return [Value.Zero(value.Type)];
        }

        var number = Rational.Of(value);
        var one = PowerOfTen(ExponentOfOne(type));
        var magnitude = Exponent(value) - ExponentOfOne(type);
        var small = new Rational[] { 0, 1, -1, 2, 3, 5, new(1, 2) }
            .Select(factor => factor * one)
            .Append(-number);
        var nearerToOne = Enumerable
            .Range(0, Math.Abs(magnitude))
            .Where(size => size <= 20 || size % 10 == 0)
            .Select(size => PowerOfTen(size * Math.Sign(magnitude)) * one * number.Sign);
        var withFewerDigits = Enumerable
            .Range(0, Digits(value).Length)
            .Select(kept => PowerOfTen(Exponent(value) + 1 - kept))
            .SelectMany(unit => new[] { (number / unit).Floor() * unit, (number / unit).Ceiling() * unit });
        return small.Concat(nearerToOne).Concat(withFewerDigits).Select(other => Exprs.Number(value.Type, other)?.Value).OfType<Value>();
    }

    private static int ExponentOfOne(StreamType type) => type.Shape == TypeShape.Duration ? DigitsOfASecond : 0;

    private static Rational PowerOfTen(int exponent) =>
        exponent >= 0 ? BigInteger.Pow(10, exponent) : new Rational(1, BigInteger.Pow(10, -exponent));

    private static string Digits(Value value) => value.ToString().Split('E')[0].Replace(".", "", StringComparison.Ordinal).Trim('-', '0');

    private static int Exponent(Value value)
    {
        var size = Math.Abs(double.Parse(value.ToString(), CultureInfo.InvariantCulture));
        return (int)Math.Floor(Math.Log10(size) + 1e-9);
    }
}
