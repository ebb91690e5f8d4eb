using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>
/// All that machine proofs take on trust about the platform's mathematical library: within
/// <paramref name="Domain"/> a function is not NaN and lies in <paramref name="Range"/>, and outside it is NaN.
/// </summary>
internal sealed record FunctionFacts(Interval Domain, Interval Range)
{
    private static readonly Interval Everything = new(-Interval.Infinity, Interval.Infinity);
    private static readonly Interval Unit = new(-1, 1);

    // A little above pi / 2 and pi, with room for rounding, and exact in both float types.
    private static readonly Rational QuarterTurn = new(102_944, 65_536);
    private static readonly Rational HalfTurn = QuarterTurn * 2;

    /// <summary>Null for an operator that is not one of these functions.</summary>
    public static FunctionFacts? Of(Operator op, ScalarType type) =>
        op switch
        {
            Operator.Sin or Operator.Cos => new(Interval.Of(type), Unit),
            Operator.Tan => new(Interval.Of(type), Everything),
            Operator.Arcsin => new(Unit, new Interval(-QuarterTurn, QuarterTurn)),
            Operator.Arccos => new(Unit, new Interval(0, HalfTurn)),
            Operator.Arctan => new(Everything, new Interval(-QuarterTurn, QuarterTurn)),
            Operator.Arctan2 => new(Everything, new Interval(-HalfTurn, HalfTurn)),
            Operator.Exp => new(Everything, new Interval(0, Interval.Infinity)),
            Operator.Ln => new(new Interval(0, Interval.Infinity), Everything),
            _ => null,
        };
}
