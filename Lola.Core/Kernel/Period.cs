using System.Globalization;
using System.Numerics;

namespace Lola.Core.Kernel;

/// <summary>
/// An exact fraction of nanoseconds. Deadline k, from 1, is at k periods rounded down, so nothing drifts. To count them in 64 bits,
/// add <see cref="Whole"/> to the time and <see cref="Remainder"/> to a sum, and carry 1 ns whenever that reaches <see cref="Denominator"/>.
/// </summary>
internal readonly record struct Period(Rational Length)
{
    public long Whole => (long)Length.Floor();

    public long Remainder => (long)(Length.Numerator % Length.Denominator);

    public long Denominator => (long)Length.Denominator;

    public long Deadline(long number) => (long)(Length * number).Floor();

    /// <summary>How many deadlines lie at or before a time.</summary>
    public long DeadlinesUpTo(long time) => (long)((Rational)(time + 1) / Length).Ceiling() - 1;

    /// <summary>Whether each of its deadlines is one of the other's.</summary>
    public bool IsMultipleOf(Period other) => (Length / other.Length).IsInteger;

    /// <summary>The period of the deadlines that the two share.</summary>
    public Period CommonMultiple(Period other) => new(Length * (Length / other.Length).Denominator);

    /// <summary>As a pacing would have it: <c>10Hz</c>, <c>2s</c>.</summary>
    public override string ToString()
    {
        var hertz = Nanoseconds.PerSecond / Length;
        if (hertz.IsInteger)
        {
            return $"{hertz}Hz";
        }

        var isLiteral = Length.IsInteger && BigInteger.Abs(Length.Numerator) <= long.MaxValue;
        return isLiteral
            ? Nanoseconds.ToLiteral(Whole)
            : hertz.Round(ScalarType.Float64).AsDouble.ToString("R", CultureInfo.InvariantCulture) + "Hz";
    }
}
