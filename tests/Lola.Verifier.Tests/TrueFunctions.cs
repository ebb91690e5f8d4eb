using System.Numerics;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Tests;

/// <summary>The library's functions by their series, to some 300 binary places, and without the platform's library.</summary>
internal static class TrueFunctions
{
    private const int Places = 360;

    private static readonly BigInteger One = BigInteger.One << Places;
    private static readonly BigInteger Ln2 = 2 * OddSeries(One / 3, alternates: false);
    private static readonly BigInteger Pi = (16 * OddSeries(One / 5, alternates: true)) - (4 * OddSeries(One / 239, alternates: true));

    /// <summary>Null where there is no real value, or one far beyond the floats.</summary>
    public static Rational? Of(LibraryFunction function, Rational a, Rational b) =>
        function switch
        {
            LibraryFunction.Sin => Real(Sin(Fixed(a))),
            LibraryFunction.Cos => a.Sign == 0 ? 1 : Real(Cos(Fixed(a))),
            LibraryFunction.Tan => new Rational(Sin(Fixed(a)), Cos(Fixed(a))),
            LibraryFunction.Arcsin => a.Abs() > 1 ? null : Angle(a, Root(1 - (a * a))),
            LibraryFunction.Arccos => a.Abs() > 1 ? null : Angle(Root(1 - (a * a)), a),
            LibraryFunction.Arctan => Angle(a, 1),
            LibraryFunction.Arctan2 => a.Sign == 0 && b.Sign <= 0 ? null : Angle(a, b),
            LibraryFunction.Exp => Exp(a),
            LibraryFunction.Ln => a.Sign > 0 ? Ln(a) : null,
            LibraryFunction.Power => Power(a, b),
        };

    // A number too small for the fixed point keeps its sign.
    private static BigInteger Fixed(Rational number) => (number * One).Truncate() is { IsZero: false } whole ? whole : number.Sign;

    private static Rational Real(BigInteger number) => new(number, One);

    private static BigInteger Times(BigInteger a, BigInteger b) => a * b / One;

    // Of the arc tangent, or else of the hyperbolic one.
    private static BigInteger OddSeries(BigInteger x, bool alternates)
    {
        var factor = Times(x, x) * (alternates ? -1 : 1);
        BigInteger sum = 0;
        for (var (power, n) = (x, 1); !power.IsZero; n += 2, power = Times(power, factor))
        {
            sum += power / n;
        }

        return sum;
    }

    private static BigInteger Sin(BigInteger x)
    {
        x %= 2 * Pi;
        BigInteger sum = 0;
        for (var (term, n) = (x, 1); !term.IsZero; n += 2, term = -Times(term, Times(x, x)) / (n * (n - 1)))
        {
            sum += term;
        }

        return sum;
    }

    private static BigInteger Cos(BigInteger x) => Sin(x + (Pi / 2));

    private static Rational Root(Rational square)
    {
        var scaled = Fixed(square) * One;
        var root = BigInteger.One << (int)((scaled.GetBitLength() / 2) + 1);
        while (root * root > scaled)
        {
            root = (root + (scaled / root)) / 2;
        }

        return Real(root);
    }

    private static Rational Angle(Rational y, Rational x)
    {
        if (y.Sign < 0)
        {
            return -Angle(-y, x);
        }

        if (x.Sign < 0)
        {
            return Real(Pi) - Angle(y, -x);
        }

        if (y > x)
        {
            return (Real(Pi) / 2) - Angle(x, y);
        }

        // Halving the angle makes the series short.
        var slope = y / x;
        return Real(2 * OddSeries(Fixed(slope / (1 + Root(1 + (slope * slope)))), alternates: true));
    }

    private static Rational? Exp(Rational a)
    {
        if (a.Abs() > 1_000)
        {
            return null;
        }

        var doublings = BigInteger.DivRem(Fixed(a), Ln2, out var rest);
        BigInteger sum = 0;
        for (var (term, n) = (One, 1); !term.IsZero; term = Times(term, rest) / n, n++)
        {
            sum += term;
        }

        return Real(sum) * Rational.PowerOfTwo((int)doublings);
    }

    private static Rational Ln(Rational a)
    {
        var doublings = a.RoughExponent();
        var rest = a / Rational.PowerOfTwo(doublings);
        return Real((doublings * Ln2) + (2 * OddSeries(Fixed((rest - 1) / (rest + 1)), alternates: false)));
    }

    private static Rational? Power(Rational a, Rational b)
    {
        if (a.Sign == 0)
        {
            return b.Sign > 0 ? 0 : null;
        }

        if (a.Sign > 0)
        {
            return Exp(b * Ln(a));
        }

        return b.IsInteger ? Power(-a, b) * (b.Numerator.IsEven ? 1 : -1) : null;
    }
}
