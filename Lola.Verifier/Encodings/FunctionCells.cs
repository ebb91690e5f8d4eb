using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Facts of the form "while the operands lie in these intervals, the result lies in that one" about calls of library functions.
/// A model with an impossible result gets the widest such cell around its operands that rules it out.
/// </summary>
internal sealed class FunctionCells(Landmarks landmarks) : ILazyFacts
{
    private const int MostCompared = 64;
    private const int GreatestExponent = 200;

    private static readonly int[] GridDigits = [0, 2, 4, 6, 8, 12, 16, 24];

    private readonly List<CellCall> calls = [];

    public IEnumerable<string> Watched => calls.SelectMany(call => new[] { call.A.Text, call.B.Text, call.Result });

    /// <param name="a">The first operand.</param>
    /// <param name="b">The second operand, or the first again.</param>
    /// <param name="result">A Real.</param>
    /// <param name="bounds">Bounds the result, given bounds on the operands.</param>
    public void Add(SmtTerm a, SmtTerm b, string result, Func<Interval, Interval, Interval> bounds) =>
        calls.Add(new CellCall(a, b, result, bounds));

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise) =>
        calls.TakeLast(MostCompared).Select(call => Refute(call, model, pointwise)).OfType<string>();

    // From one corner to the next, or on to the end of the operand's range.
    private static Interval CellAround(Rational value, SmtTerm operand, IEnumerable<Rational> corners)
    {
        var inside = corners.Where(operand.Range.Contains).ToList();
        var low = inside.Where(corner => corner <= value).Cast<Rational?>().Max() ?? operand.Range.Low;
        var high = inside.Where(corner => corner >= value).Cast<Rational?>().Min() ?? operand.Range.High;
        return new Interval(low, high, MayBeNegativeZero: operand.Range.MayBeNegativeZero);
    }

    private string? Refute(CellCall call, Func<string, Rational> model, bool pointwise)
    {
        var a = model(call.A.Text);
        var b = model(call.B.Text);
        var result = model(call.Result);
        if (!call.A.Range.Contains(a) || !call.B.Range.Contains(b))
        {
            return null;
        }

        // The cheap facts have their corners at landmarks, and so are finitely many.
        foreach (var digits in pointwise ? GridDigits.Cast<int?>() : [null])
        {
            var cellA = CellAround(a, call.A, Corners(a, digits));
            var cellB = CellAround(b, call.B, Corners(b, digits));
            var bounds = call.Bounds(cellA, cellB);
            if (!bounds.MayBeNaN && !bounds.Contains(result))
            {
                return Fact(call, cellA, cellB, result < bounds.Low ? new Interval(bounds.Low, null) : new Interval(null, bounds.High));
            }
        }

        return null;
    }

    // The first operand's cell grows on each side for as long as the conclusion holds, which for a monotone function is without end.
    private string Fact(CellCall call, Interval cellA, Interval cellB, Interval conclusion)
    {
        var isUnary = call.A.Text == call.B.Text;
        bool Concludes(Interval wider) =>
            call.Bounds(wider, isUnary ? wider : cellB) is { MayBeNaN: false } bounds && bounds.IsWithin(conclusion);

        var corners = Corners(0, digits: null).Where(call.A.Range.Contains).Order().Cast<Rational?>().ToList();
        var lows = corners.Where(corner => corner < cellA.Low).Prepend(call.A.Range.Low);
        var grownDown = lows.Select(low => cellA with { Low = low }).FirstOrDefault(Concludes, cellA);
        var highs = corners.Where(corner => corner > cellA.High).Append(call.A.Range.High).Reverse();
        var grown = highs.Select(high => grownDown with { High = high }).FirstOrDefault(Concludes, grownDown);

        var premise = Smt.And(
            Theory.Bounds(call.A.Text, grown, real: true),
            isUnary ? Smt.True : Theory.Bounds(call.B.Text, cellB, real: true)
        );
        return Smt.Implies(premise, Theory.Bounds(call.Result, conclusion, real: true));
    }

    private IEnumerable<Rational> Corners(Rational value, int? digits)
    {
        var known = landmarks.Numbers.Append(1).SelectMany(number => new[] { number, -number }).Append(0);
        if (digits is null || Math.Abs(value.RoughExponent()) > GreatestExponent)
        {
            return known;
        }

        // The cell has some width even where the value is on the grid.
        var unit = value.UnitOfDigit(digits.Value);
        var below = value.FloorTo(unit);
        return known.Concat(below == value ? [below - unit, below + unit] : [below, below + unit]);
    }

    private sealed record CellCall(SmtTerm A, SmtTerm B, string Result, Func<Interval, Interval, Interval> Bounds);
}
