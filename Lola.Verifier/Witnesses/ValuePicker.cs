using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Witnesses;

/// <summary>Picks input values where behaviour changes: at the file's constants and next to earlier values.</summary>
/// <param name="constants">The numbers in the specification.</param>
/// <param name="random">Seeded by the caller.</param>
/// <param name="extreme">Whether to go where integers wrap and floats lose digits too.</param>
internal sealed class ValuePicker(IReadOnlyList<Rational> constants, Random random, bool extreme)
{
    public const int Habits = 8;

    private static readonly double[] ExtremeFloats =
    [
        16_777_216,
        9_007_199_254_740_992,
        1e8,
        1e10,
        1e17,
        1e20,
        1e30,
        1e200,
        1e-20,
        1e-40,
        1e-200,
        float.Epsilon,
        double.Epsilon,
        float.MaxValue,
        double.MaxValue,
        0,
    ];

    private readonly Dictionary<ScalarType, Value[]> pools = [];

    /// <summary>A value that the type admits. A habit is a way of picking; a run that keeps to one drives counters and timers far.</summary>
    public Value Pick(StreamType declared, int habit, Value previous, Value other)
    {
        var type = previous.Type;
        if (declared.Shape == TypeShape.Enum)
        {
            return habit < Habits / 2 ? previous : Value.Integer(type, declared.Members[random.Next(declared.Members.Count)].Value);
        }

        if (type == ScalarType.Bool)
        {
            return habit < 2 ? previous : Value.Bool(habit < 4 || (habit > 4 && random.Next(2) == 0));
        }

        var value = habit switch
        {
            0 => previous,
            1 => Operations.Apply(Operator.Add, type, previous, Step(type, previous)),
            2 => Operations.Apply(Operator.Subtract, type, previous, Step(type, previous)),
            3 => Constant(type),
            4 => Near(Constant(type)),
            5 when other.Type == type => random.Next(2) == 0 ? other : Near(other),
            6 when extreme => random.Next(2) == 0 ? Extreme(type) : Near(Extreme(type)),
            _ => Everyday(declared, type),
        };

        // Stepping below zero would make an unsigned input huge.
        return value.IsFinite && (extreme || type != ScalarType.UInt64 || value.Bits >= 0) ? value : previous;
    }

    private Value Everyday(StreamType declared, ScalarType type)
    {
        if (type.IsFloat())
        {
            var size = random.NextDouble() * Math.Pow(10, random.Next(4));
            return Value.Float(type, Math.Round(Signed(size), random.Next(4)));
        }

        var unit = declared.Shape == TypeShape.Duration ? Nanoseconds.PerSecond / 10 : 1;
        var least = type.IsSigned() ? -3 : 0;
        return Value.Integer(type, unit * random.Next(least, random.Next(2) == 0 ? 8 : 100));
    }

    private double Signed(double size) => random.Next(4) == 0 ? -size : size;

    private Value Step(ScalarType type, Value from)
    {
        if (!type.IsFloat())
        {
            return random.Next(3) == 0 ? Operations.Apply(Operator.Abs, type, Constant(type)) : Value.Integer(type, 1);
        }

        var lastPlace = Math.Abs(from.AsDouble) * (type == ScalarType.Float32 ? 1.2e-7 : 2.3e-16);
        return Value.Float(
            type,
            random.Next(4) switch
            {
                0 when extreme => lastPlace,
                1 => Math.Abs(Constant(type).AsDouble) / (1 << random.Next(3)),
                2 => Math.Abs(from.AsDouble) / (2 << random.Next(3)),
                _ => 1.0 / (1 << random.Next(8)),
            }
        );
    }

    private Value Near(Value value) =>
        Operations.Apply(random.Next(2) == 0 ? Operator.Add : Operator.Subtract, value.Type, value, Step(value.Type, value));

    private Value Constant(ScalarType type)
    {
        if (!pools.TryGetValue(type, out var pool))
        {
            pools[type] = pool = [
                .. constants
                    .Take(200)
                    .Concat([0, 0, 1])
                    .SelectMany(number => new[] { number, number, -number })
                    .Select(number => Exprs.Number(type, number)?.Value)
                    .OfType<Value>(),
            ];
        }

        return pool[random.Next(pool.Length)];
    }

    private Value Extreme(ScalarType type)
    {
        if (type.IsFloat())
        {
            return Value.Float(type, Signed(ExtremeFloats[random.Next(ExtremeFloats.Length)]));
        }

        return random.Next(4) switch
        {
            0 => Value.Integer(type, type.Greatest()),
            1 => Value.Integer(type, type.Least()),
            _ => HighBit(type),
        };
    }

    private Value HighBit(ScalarType type)
    {
        var choices = random.Next(2) == 0 ? type.Bits() : type.Bits() / 4;
        return Value.Integer(type, 1L << (type.Bits() - 1 - random.Next(choices)));
    }
}
