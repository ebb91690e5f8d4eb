using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>Seeded values and traces, rich in the edges of each type.</summary>
internal static class RandomValues
{
    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>Zeros, extremes, and values at which conversions and shifts change their behaviour.</summary>
    public static IReadOnlyList<Value> Edges(ScalarType type)
    {
        if (type == ScalarType.Bool)
        {
            return [Value.Bool(false), Value.Bool(true)];
        }

        if (type.IsInteger())
        {
            long[] bits =
            [
                0,
                1,
                -1,
                2,
                -2,
                7,
                8,
                type.Bits() - 1,
                type.Bits(),
                (1 << 24) + 1,
                (1L << 53) + 1,
                (1L << 60) + (1L << 36) + 1,
                long.MinValue + (1L << 39) + 1,
                long.MinValue + 1025,
            ];
            return
            [
                .. bits.Select(value => Value.Integer(type, value))
                    .Concat(new[] { type.Least(), type.Least() + 1, type.Greatest() }.Select(value => Value.Integer(type, value)))
                    .Distinct(),
            ];
        }

        var (least, greatest) = type == ScalarType.Float32 ? (float.Epsilon, float.MaxValue) : (double.Epsilon, double.MaxValue);
        double[] sizes =
        [
            0,
            least,
            0.1,
            0.5,
            1,
            2,
            127.5,
            128,
            256,
            65535.5,
            1 << 24,
            Math.Pow(2, 31),
            Math.Pow(2, 32),
            Math.Pow(2, 63),
            Math.Pow(2, 64),
            greatest,
            double.PositiveInfinity,
        ];
        return [.. sizes.SelectMany(size => new[] { size, -size }).Append(double.NaN).Select(value => Value.Float(type, value))];
    }

    /// <summary>A value near zero, so that equalities and zero divisors come up.</summary>
    public static Value Small(Random random, ScalarType type) =>
        type switch
        {
            ScalarType.Bool => Value.Bool(random.OneIn(2)),
            _ when type.IsFloat() => Value.Float(type, random.Next(-6, 7) / 2.0),
            _ => Value.Integer(type, random.Next(type.IsSigned() ? -3 : 0, 5)),
        };

    public static Value Any(Random random, ScalarType type, bool nonFinite = true)
    {
        var value = random.Next(4) switch
        {
            0 => random.Pick(Edges(type)),
            1 when type.IsInteger() => Value.Integer(type, random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64)),
            1 when type.IsFloat() => Value.Float(type, (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 6))),
            _ => Small(random, type),
        };
        return nonFinite || value.IsFinite ? value : Small(random, type);
    }

    /// <summary>A value for an input. A Duration is one that a TimeSpan holds, and an enum's is mostly a member.</summary>
    public static Value Of(Random random, Signal input, bool nonFinite = true)
    {
        if (input.Declared.Shape == TypeShape.Duration)
        {
            return Value.Integer(input.Type, random.Next(-5, 30) * random.Pick([100L, 100_000_000L]));
        }

        var isMember = input.Declared.Shape == TypeShape.Enum && !(nonFinite && random.OneIn(10));
        return isMember ? Value.Integer(input.Type, random.Pick(input.Declared.Members).Value) : Any(random, input.Type, nonFinite);
    }

    /// <summary>A trace whose columns change at every event, or rest for a while, so that ranges of equal values come up.</summary>
    public static Trace Trace(Random random, Specification specification, int length, bool nonFinite = true)
    {
        var signals = specification.InputSignals;
        var pace = signals.Select(_ => random.Pick([1, 1, 2, 8])).ToArray();
        var rows = new List<Value[]>();
        while (rows.Count < length)
        {
            rows.Add([
                .. signals.Select((signal, i) => rows.Count == 0 || random.OneIn(pace[i]) ? Of(random, signal, nonFinite) : rows[^1][i]),
            ]);
        }

        return new Trace(rows);
    }
}
