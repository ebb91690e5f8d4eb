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
    private const int LeastScaleExponent = -40;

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
        this.script = script;
        this.type = type;
        var precision = type == ScalarType.Float32 ? 24 : 53;
        var exponentLimit = type == ScalarType.Float32 ? 128 : 1024;
        relativeError = Rational.PowerOfTwo(-precision);
        overflowAt = Rational.PowerOfTwo(exponentLimit) - Rational.PowerOfTwo(exponentLimit - precision - 1);
        GreatestExactInteger = Rational.PowerOfTwo(precision);
    }

    public Rational GreatestExactInteger { get; }

    public IEnumerable<string> Watched =>
        roundings.Count == 0 ? [] : roundings.Concat(floats).SelectMany(point => new[] { point.Exact, point.Rounded });

    /// <summary>The rounding of a real.</summary>
    /// <param name="exact">The real.</param>
    /// <param name="greatest">The greatest magnitude that the result can have; null if it may overflow.</param>
    /// <param name="mayUnderflow">Sums and differences of floats are exact where they are tiny, and never do.</param>
    public string Round(string exact, Rational? greatest, bool mayUnderflow)
    {
        var name = script.Define("Real", exact);
        var mayOverflow = greatest is null;
        var rounded = script.Once($"round {type} {mayOverflow} {mayUnderflow} {name}", () => NewRounded(name, mayOverflow, mayUnderflow));

        // The error at the greatest magnitude is a plain constant, and is all that a claim with some room needs.
        if (greatest is { } size && size <= Interval.Modest.High)
        {
            var error = Real(relativeError * Rational.PowerOfTwo(Math.Max(size.RoughExponent() + 1, LeastScaleExponent)));
            script.Assert($"(and (<= (- {name} {error}) {rounded}) (<= {rounded} (+ {name} {error})))");
        }

        return rounded;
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
        var isSingle = type == ScalarType.Float32;
        var below = Rational.Of(isSingle ? float.BitDecrement((float)magnitude) : double.BitDecrement(magnitude));
        var above = Rational.Of(isSingle ? float.BitIncrement((float)magnitude) : double.BitIncrement(magnitude));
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
        var exponent = sample.Exact.RoughExponent();
        if (sample.Exact == sample.Rounded || Math.Abs(exponent) > greatestExponent)
        {
            return null;
        }

        var roundsUp = sample.Rounded > sample.Exact;
        var relation = roundsUp ? "<=" : ">=";
        return Enumerable
            .Range(0, mostDigits)
            .Select(digits => Rational.PowerOfTwo(exponent - digits))
            .Select(unit => roundsUp ? sample.Exact.CeilingTo(unit) : sample.Exact.FloorTo(unit))
            .Where(crossed => roundsUp ? crossed < sample.Rounded : crossed > sample.Rounded)
            .Select(crossed => $"(=> ({relation} {sample.ExactText} {Real(crossed)}) ({relation} {sample.RoundedText} {Real(crossed)}))")
            .FirstOrDefault();
    }

    private string NewRounded(string exact, bool mayOverflow, bool mayUnderflow)
    {
        var rounded = script.Declare("Real");
        var keepsSign = mayUnderflow
            ? $"(and (=> (>= {exact} 0.0) (>= {rounded} 0.0)) (=> (<= {exact} 0.0) (<= {rounded} 0.0)))"
            : $"(and (= (> {exact} 0.0) (> {rounded} 0.0)) (= (< {exact} 0.0) (< {rounded} 0.0)))";
        script.Assert(mayOverflow ? OverflowsOr(exact, rounded, keepsSign) : keepsSign);
        script.IsApproximate = true;
        roundings.Add(new Point(exact, rounded, mayUnderflow ? Underflow : 0));
        return rounded;
    }

    private string OverflowsOr(string exact, string rounded, string otherwise)
    {
        var finite = And(otherwise, Theory.Bounds(rounded, Interval.Of(type), real: true));
        var notAbove = Ite($"(<= {exact} {Real(-overflowAt)})", Equal(rounded, Real(-Interval.Infinity)), finite);
        return Ite($"(>= {exact} {Real(overflowAt)})", Equal(rounded, Real(Interval.Infinity)), notAbove);
    }

    // Left for last, since its long coefficients slow the simplex down and most proofs need order alone.
    private string? ErrorBound(ModelPoint sample)
    {
        var allowed = (sample.Exact * relativeError) + sample.Slack;
        if (sample.Rounded == Interval.Infinity || (sample.Rounded - sample.Exact).Abs() <= allowed)
        {
            return null;
        }

        var isFinite = $"(and (>= {sample.ExactText} 0.0) (< {sample.RoundedText} {Real(Interval.Infinity)}))";
        var least = $"(- (* {Real(1 - relativeError)} {sample.ExactText}) {Real(sample.Slack)})";
        var most = $"(+ (* {Real(1 + relativeError)} {sample.ExactText}) {Real(sample.Slack)})";
        return $"(=> {isFinite} (and (>= {sample.RoundedText} {least}) (<= {sample.RoundedText} {most})))";
    }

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
