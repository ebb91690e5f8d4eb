using System.Globalization;
using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Verifier.Witnesses;

/// <summary>How easy a value is to read, and its easier neighbours.</summary>
internal static class Roundness
{
    /// <summary>Less is rounder: significant digits count most, then the distance from 1 in magnitude, then a sign.</summary>
    public static int Cost(Value value)
    {
        if (value.IsZero || value.Type == ScalarType.Bool)
        {
            return value.Bits == 0 ? 0 : 1;
        }

        var digits = Digits(value);
        return (8 * digits.Length)
            + Math.Min(40, 2 * Math.Abs(Exponent(value)))
            + (Rational.Of(value).Sign < 0 ? 2 : 0)
            + (digits == "1" ? 0 : 1);
    }

    public static bool IsRound(Value value) =>
        value.IsZero || value.Type == ScalarType.Bool || (Digits(value).Length <= 3 && Math.Abs(Exponent(value)) <= 6);

    /// <summary>Rounder values, roundest first.</summary>
    public static IEnumerable<Value> Rounder(Value value)
    {
        if (value.IsZero || value.Type == ScalarType.Bool)
        {
            return value.Bits == 0 ? [] : [Value.Zero(value.Type)];
        }

        var (number, exponent) = (Rational.Of(value), Exponent(value));
        var small = new Rational[] { 0, 1, -1, 2, 3, 5, new(1, 2), -number };
        var magnitudes = Enumerable
            .Range(0, Math.Abs(exponent))
            .Where(size => size <= 20 || size % 10 == 0)
            .Select(size => PowerOfTen(size * Math.Sign(exponent)) * number.Sign);
        var cut = Enumerable
            .Range(0, Digits(value).Length)
            .Select(kept => PowerOfTen(exponent + 1 - kept))
            .SelectMany(unit => new[] { (number / unit).Floor() * unit, (number / unit).Ceiling() * unit });
        var cost = Cost(value);
        return small
            .Concat(magnitudes)
            .Concat(cut)
            .Select(candidate => Goals.Exprs.Number(value.Type, candidate)?.Value)
            .OfType<Value>()
            .Distinct()
            .Where(candidate => Cost(candidate) < cost)
            .OrderBy(Cost);
    }

    private static Rational PowerOfTen(int exponent) =>
        exponent >= 0 ? BigInteger.Pow(10, exponent) : new Rational(1, BigInteger.Pow(10, -exponent));

    private static string Digits(Value value) => value.ToString().Split('E')[0].Replace(".", "", StringComparison.Ordinal).Trim('-', '0');

    private static int Exponent(Value value)
    {
        var size = Math.Abs(double.Parse(value.ToString(), CultureInfo.InvariantCulture));
        return (int)Math.Floor(Math.Log10(size) + 1e-9);
    }
}
