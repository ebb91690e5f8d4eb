using System.Numerics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Reference;

/// <summary>What each window function gives for the values in a window, the oldest first.</summary>
internal static class WindowFunctions
{
    /// <param name="grouping">Null only for the functions that need no period.</param>
    public static Value Apply(WindowShape shape, IReadOnlyList<WindowValue> window, Grouping? grouping, ScalarType type)
    {
        var values = window.Select(next => next.Value).ToList();
        if (values.Count == 0)
        {
            return shape.Function == WindowFunction.Forall ? Value.Bool(true) : Value.Zero(type);
        }

        double FloatSum() => 0.0 + grouping!.Combine(next => next.Value.AsDouble, (older, newer) => older + newer);
        BigInteger IntegerSum() => values.Aggregate(BigInteger.Zero, (sum, value) => sum + value.AsInteger);

        return shape.Function switch
        {
            WindowFunction.Count => Value.Integer(type, values.Count),
            WindowFunction.Sum => type.IsFloat() ? Value.Float(type, FloatSum()) : Value.Integer(type, IntegerSum()),
            WindowFunction.Average => type.IsFloat()
                ? Value.Float(type, FloatSum() / values.Count)
                : Value.Integer(type, IntegerSum() / values.Count),
            WindowFunction.Min => values.Aggregate((left, right) => Operations.Apply(Operator.Min, type, left, right)),
            WindowFunction.Max => values.Aggregate((left, right) => Operations.Apply(Operator.Max, type, left, right)),
            WindowFunction.Last => values[^1],
            WindowFunction.Exists => Value.Bool(values.Exists(value => value.AsBool)),
            WindowFunction.Forall => Value.Bool(values.TrueForAll(value => value.AsBool)),
            WindowFunction.Integral => Value.Float(type, grouping!.Combine(Curve.Of, Curve.Merge).Area),
            WindowFunction.Variance => Value.Float(type, grouping!.Combine(Spread.Of, Spread.Merge).Variance),
            WindowFunction.Deviation => Value.Float(type, Math.Sqrt(grouping!.Combine(Spread.Of, Spread.Merge).Variance)),
            WindowFunction.Percentile => Percentile([.. values.OrderBy(Operations.SortKey)], shape.Percent),
        };
    }

    private static Value Percentile(List<Value> sorted, int percent)
    {
        Value Smallest(BigInteger place) => sorted[Math.Max(1, Math.Min((int)place, sorted.Count)) - 1];

        var rank = new Rational((long)sorted.Count * percent, 100);
        var lower = Smallest(rank.Ceiling());
        return Mean(lower, rank.IsInteger ? Smallest(rank.Numerator + 1) : lower);
    }

    private static Value Mean(Value lower, Value upper)
    {
        var type = lower.Type;
        if (!type.IsFloat())
        {
            return Value.Integer(type, (lower.AsInteger + upper.AsInteger) / 2);
        }

        double Half(Value value) => Value.Float(type, value.AsDouble / 2).AsDouble;
        return lower.AsDouble == upper.AsDouble ? lower : Value.Float(type, Half(lower) + Half(upper));
    }

    /// <param name="Squares">The sum of the squared differences from the mean.</param>
    private sealed record Spread(double Count, double Mean, double Squares)
    {
        public double Variance => Squares / Count;

        public static Spread Of(WindowValue only) => new(1, only.Value.AsDouble, 0);

        public static Spread Merge(Spread older, Spread newer)
        {
            var count = older.Count + newer.Count;
            var share = newer.Count / count;
            var gap = newer.Mean - older.Mean;
            return new Spread(count, older.Mean + (gap * share), older.Squares + newer.Squares + (gap * gap * (older.Count * share)));
        }
    }

    private sealed record Curve(WindowValue First, WindowValue Last, double Area)
    {
        public static Curve Of(WindowValue only) => new(only, only, 0);

        public static Curve Merge(Curve older, Curve newer)
        {
            var nanoseconds = Value.Integer(ScalarType.Int64, newer.First.Time - older.Last.Time);
            var seconds = AsDouble(nanoseconds) / Nanoseconds.PerSecond;
            var height = (AsDouble(older.Last.Value) + AsDouble(newer.First.Value)) / 2;
            return new Curve(older.First, newer.Last, older.Area + newer.Area + (height * seconds));
        }

        private static double AsDouble(Value number) => Conversions.Cast(number, ScalarType.Float64).AsDouble;
    }
}
