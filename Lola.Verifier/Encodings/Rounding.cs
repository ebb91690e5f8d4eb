using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Rounding to one float type, as a function on the reals of which the solver knows this much: it is odd
/// and monotone, fixes every float, errs by half a unit in the last place at most, and overflows at a threshold.
/// </summary>
internal sealed class Rounding : ILazyFacts
{
    private const int MostCompared = 200;

    // Covers the error among subnormals of both types. The exact bound for Float64 has 324 digits.
    private static readonly Rational Underflow = Rational.PowerOfTwo(-150);

    private readonly Script script;
    private readonly ScalarType type;
    private readonly Rational relativeError;
    private readonly Rational overflowAt;
    private readonly List<Point> roundings = [];
    private readonly List<Point> floats = [];
    private readonly Dictionary<Rational, (Rational Midpoint, Rational Below, Rational Above)[]> constants = [];

    public Rounding(Script script, ScalarType type)
    {
        (this.script, this.type) = (script, type);
        var (precision, exponentLimit) = type == ScalarType.Float32 ? (24, 128) : (53, 1024);
        relativeError = Rational.PowerOfTwo(-precision);
        overflowAt = Rational.PowerOfTwo(exponentLimit) - Rational.PowerOfTwo(exponentLimit - precision - 1);
        GreatestExactInteger = Rational.PowerOfTwo(precision);
    }

    public Rational GreatestExactInteger { get; }

    public IEnumerable<string> Watched =>
        roundings.Count == 0 ? [] : roundings.Concat(floats).SelectMany(point => new[] { point.Exact, point.Rounded });

    /// <summary>The rounding of a real. Sums and differences of floats are exact where they are tiny, and never underflow.</summary>
    public string Round(string exact, bool mayOverflow, bool mayUnderflow)
    {
        exact = script.Define("Real", exact);
        return script.Once($"round {type} {mayOverflow} {mayUnderflow} {exact}", () =>
        {
            var rounded = script.Declare("Real");
            var near = mayUnderflow
                ? $"(and (=> (>= {exact} 0.0) (>= {rounded} 0.0)) (=> (<= {exact} 0.0) (<= {rounded} 0.0)))"
                : $"(and (= (> {exact} 0.0) (> {rounded} 0.0)) (= (< {exact} 0.0) (< {rounded} 0.0)))";
            script.Assert(
                !mayOverflow
                    ? near
                    : Ite(
                        $"(>= {exact} {Real(overflowAt)})",
                        Equal(rounded, Real(Interval.Infinity)),
                        Ite(
                            $"(<= {exact} {Real(-overflowAt)})",
                            Equal(rounded, Real(-Interval.Infinity)),
                            And(near, Theory.Bounds(rounded, Interval.Of(type), real: true))
                        )
                    )
            );
            script.IsApproximate = true;
            roundings.Add(new Point(exact, rounded, mayUnderflow ? Underflow : 0));
            return rounded;
        });
    }

    /// <summary>Notes that a term is a float of this type wherever it is finite.</summary>
    public void Fix(string term) => floats.Add(new Point(term, term, 0));

    /// <summary>Notes a float of this type, and the two points at which rounding turns from it to its neighbours.</summary>
    public void Fix(Value constant)
    {
        var size = Rational.Of(constant).Abs();
        if (size.Sign == 0 || size >= Interval.Of(type).High || constants.ContainsKey(size))
        {
            return;
        }

        var magnitude = Math.Abs(constant.AsDouble);
        var (below, above) =
            type == ScalarType.Float32
                ? (Rational.Of(float.BitDecrement((float)magnitude)), Rational.Of(float.BitIncrement((float)magnitude)))
                : (Rational.Of(double.BitDecrement(magnitude)), Rational.Of(double.BitIncrement(magnitude)));
        constants[size] = [((below + size) / 2, below, size), ((size + above) / 2, size, above)];
    }

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise)
    {
        if (roundings.Count == 0)
        {
            return [];
        }

        // By symmetry, magnitudes say all that there is to say.
        List<ModelPoint> InModel(IEnumerable<Point> points) =>
            [.. points.TakeLast(MostCompared).Select(point => new ModelPoint(point, model(point.Exact), model(point.Rounded)))];
        var samples = InModel(roundings);
        if (pointwise)
        {
            return samples.SelectMany(sample => new[] { AtRoundFloat(sample), ErrorBound(sample) }).OfType<string>();
        }

        var ordered = samples
            .Concat(InModel(floats).Where(sample => sample.Exact <= Interval.Infinity))
            .OrderBy(sample => sample.Exact)
            .ToList();
        return samples
            .SelectMany(AtConstants)
            .Concat(ordered.SelectMany((small, i) => ordered.Skip(i + 1).Select(large => Monotony(small, large)).OfType<string>().Take(2)));
    }

    private static string? Monotony(ModelPoint small, ModelPoint large)
    {
        if (small.Exact == large.Exact && small.Rounded < large.Rounded)
        {
            (small, large) = (large, small);
        }

        // A NaN is no fixed point: it stands above infinity, and reals that large round to infinity.
        return small.Rounded <= large.Rounded
            ? null
            : Implies(
                And(
                    $"(<= {small.ExactText} {large.ExactText})",
                    small.IsFloat ? $"(<= {small.ExactText} {Real(Interval.Infinity)})" : True,
                    large.IsFloat ? $"(>= {large.ExactText} {Real(-Interval.Infinity)})" : True
                ),
                $"(<= {small.RoundedText} {large.RoundedText})"
            );
    }

    // Numbers with few binary digits are floats, so rounding never crosses one. This makes small sums exact.
    private static string? AtRoundFloat(ModelPoint sample)
    {
        const int greatestExponent = 60;
        const int mostDigits = 16;
        var exponent = (int)(sample.Exact.Numerator.GetBitLength() - sample.Exact.Denominator.GetBitLength());
        if (sample.Exact == sample.Rounded || Math.Abs(exponent) > greatestExponent)
        {
            return null;
        }

        var (relation, roundsUp) = sample.Rounded > sample.Exact ? ("<=", true) : (">=", false);
        return Enumerable
            .Range(0, mostDigits)
            .Select(digits => Rational.PowerOfTwo(exponent - digits))
            .Select(unit => (roundsUp ? (sample.Exact / unit).Ceiling() : (sample.Exact / unit).Floor()) * unit)
            .Where(crossed => roundsUp ? crossed < sample.Rounded : crossed > sample.Rounded)
            .Select(crossed => $"(=> ({relation} {sample.ExactText} {Real(crossed)}) ({relation} {sample.RoundedText} {Real(crossed)}))")
            .FirstOrDefault();
    }

    // Left for last, since its long coefficients slow the simplex down and most proofs need order alone.
    private string? ErrorBound(ModelPoint sample) =>
        sample.Rounded == Interval.Infinity || (sample.Rounded - sample.Exact).Abs() <= (sample.Exact * relativeError) + sample.Slack
            ? null
            : $"(=> (and (>= {sample.ExactText} 0.0) (< {sample.RoundedText} {Real(Interval.Infinity)}))"
                + $" (and (>= {sample.RoundedText} (- (* {Real(1 - relativeError)} {sample.ExactText}) {Real(sample.Slack)})) (<= {sample.RoundedText} (+ (* {Real(1 + relativeError)} {sample.ExactText}) {Real(sample.Slack)}))))";

    private IEnumerable<string> AtConstants(ModelPoint sample)
    {
        foreach (var (midpoint, below, above) in constants.Values.SelectMany(turns => turns))
        {
            if (sample.Exact > midpoint && sample.Rounded < above)
            {
                yield return $"(=> (> {sample.ExactText} {Real(midpoint)}) (>= {sample.RoundedText} {Real(above)}))";
            }
            else if (sample.Exact < midpoint && sample.Rounded > below)
            {
                yield return $"(=> (< {sample.ExactText} {Real(midpoint)}) (<= {sample.RoundedText} {Real(below)}))";
            }
        }
    }

    private sealed record Point(string Exact, string Rounded, Rational Slack);

    // A point in a model, mirrored if it is negative there.
    private sealed class ModelPoint(Point point, Rational exact, Rational rounded)
    {
        public Rational Exact { get; } = exact.Abs();

        public Rational Rounded { get; } = exact.Sign < 0 ? -rounded : rounded;

        public string ExactText { get; } = exact.Sign < 0 ? $"(- {point.Exact})" : point.Exact;

        public string RoundedText { get; } = exact.Sign < 0 ? $"(- {point.Rounded})" : point.Rounded;

        public Rational Slack { get; } = point.Slack;

        public bool IsFloat { get; } = point.Exact == point.Rounded;
    }
}
