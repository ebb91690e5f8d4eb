using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// A range that is too wide to unroll, at positions that only move forward. It falls into three parts:
/// defaults before the trace, the positions <see cref="First"/> to <see cref="Last"/>, and defaults after it.
/// </summary>
internal abstract class WideFold(Fold fold, Ring values)
{
    protected Operator Operator { get; } = fold.Operator;

    protected ScalarType Type { get; } = fold.Signal.Type;

    protected Ring Values { get; } = values;

    protected int Width { get; } = fold.To - fold.From + 1;

    protected long Before { get; private set; }

    protected long First { get; private set; }

    protected long Last { get; private set; }

    protected long After { get; private set; }

    protected bool IsEmpty => Last < First;

    public static WideFold Over(Fold fold, Ring values)
    {
        if (fold.Type == ScalarType.Bool)
        {
            return new ConditionFold(fold, values);
        }

        var rounds = fold.Type.IsFloat() && fold.Operator is not (Operator.Min or Operator.Max);
        return rounds ? new RoundingFold(fold, values) : new AssociativeFold(fold, values);
    }

    /// <summary>Moves to a position, and says whether the fold reads its default there.</summary>
    public bool Slide(long position, long length)
    {
        var from = position + fold.From;
        var to = position + fold.To;
        Before = Math.Clamp(-from, 0, Width);
        After = Math.Clamp(to - length + 1, 0, Width);
        First = Math.Max(from, 0);
        Last = Math.Min(to, length - 1);
        var reachesEnd = IsEmpty || Advance();
        return Before > 0 || (After > 0 && reachesEnd);
    }

    /// <summary>The fold's value, given its default if <see cref="Slide"/> asked for it.</summary>
    public abstract long Result(long fallback);

    /// <summary>Takes in the positions that are new. False if a lazy fold stops among those in the trace.</summary>
    protected virtual bool Advance() => true;

    protected Value ValueOf(long bits) => Ring.ValueOf(Type, bits);

    /// <summary><c>and</c>, <c>or</c> and comparisons: it is enough to know the latest position at which the fold stops.</summary>
    private sealed class ConditionFold(Fold fold, Ring values) : WideFold(fold, values)
    {
        // A comparison's stop is the left one of its two neighbours.
        private readonly int reach = fold.Operator.IsComparison() ? 1 : 0;
        private long next;
        private long latestStop = -1;

        public override long Result(long fallback)
        {
            var stops = (!IsEmpty && latestStop >= First) || (Before + After > 0 && StopsAtDefault(fallback));
            return stops == (Operator == Operator.Or) ? 1 : 0;
        }

        protected override bool Advance()
        {
            for (next = Math.Max(next, First); next + reach <= Last; next++)
            {
                latestStop = Stops(Values[next], Values[next + reach]) ? next : latestStop;
            }

            return latestStop < First;
        }

        private bool StopsAtDefault(long fallback)
        {
            if (Math.Max(Before, After) > reach && Stops(fallback, fallback))
            {
                return true;
            }

            var comparesWithValues = reach > 0 && !IsEmpty;
            return comparesWithValues && ((Before > 0 && Stops(fallback, Values[First])) || (After > 0 && Stops(Values[Last], fallback)));
        }

        private bool Stops(long left, long right) =>
            reach > 0 ? !Operations.Compare(Operator, ValueOf(left), ValueOf(right)) : (left != 0) == (Operator == Operator.Or);
    }

    /// <summary>Float sums and products round at every term, so they are computed term by term.</summary>
    private sealed class RoundingFold(Fold fold, Ring values) : WideFold(fold, values)
    {
        public override long Result(long fallback)
        {
            var multiplies = Operator == Operator.Multiply;
            var subtracts = Operator == Operator.Subtract;
            var single = Type == ScalarType.Float32;
            var first = First;
            var last = Last;
            var start = IsEmpty ? last + 1 : first - Before;
            double Term(long at) => BitConverter.Int64BitsToDouble(at < first || at > last ? fallback : Values[at]);
            var total = Term(start);
            for (var at = start + 1; at < start + Width; at++)
            {
                var term = subtracts ? -Term(at) : Term(at);
                total = multiplies ? total * term : total + term;
                total = single ? (float)total : total;
            }

            return BitConverter.DoubleToInt64Bits(total);
        }
    }

    /// <summary>
    /// <c>min</c>, <c>max</c> and integer arithmetic, as a queue of two stacks: the older positions hold the
    /// fold up to the split, and the newer ones share one running fold.
    /// </summary>
    private sealed class AssociativeFold(Fold fold, Ring values) : WideFold(fold, values)
    {
        private readonly Ring older = new(fold.To - fold.From + 1, canGrow: false);
        private readonly Operator op = fold.Operator == Operator.Subtract ? Operator.Add : fold.Operator;
        private long split;
        private long next;
        private long newer;

        public override long Result(long fallback)
        {
            var total = IsEmpty ? Repeat(fallback) : OfValues();
            total = !IsEmpty && Before + After > 0 ? Combine(total, Repeat(fallback)) : total;

            if (Operator != Operator.Subtract)
            {
                return total;
            }

            // a - b - c is 2a - (a + b + c).
            var oldest = IsEmpty || Before > 0 ? fallback : Values[First];
            return ValueOf((2 * oldest) - total).Bits;
        }

        protected override bool Advance()
        {
            if (First >= split)
            {
                split = next = Last + 1;
                older[Last] = Values[Last];
                for (var at = Last - 1; at >= First; at--)
                {
                    older[at] = Combine(Values[at], older[at + 1]);
                }
            }

            for (; next <= Last; next++)
            {
                newer = next == split ? Values[next] : Combine(newer, Values[next]);
            }

            return true;
        }

        private long Combine(long a, long b) => Operations.Apply(op, Type, ValueOf(a), ValueOf(b)).Bits;

        private long OfValues() => next > split ? Combine(older[First], newer) : older[First];

        // The fold of all defaults. Their number may not fit the type, so it is computed in 64 bits and then wrapped.
        private long Repeat(long fallback)
        {
            if (op is Operator.Min or Operator.Max)
            {
                return fallback;
            }

            var repeated = op == Operator.Add ? Operator.Multiply : Operator.Power;
            var term = Value.Integer(ScalarType.UInt64, fallback);
            var times = Value.Integer(ScalarType.UInt64, Before + After);
            return ValueOf(Operations.Apply(repeated, ScalarType.UInt64, term, times).Bits).Bits;
        }
    }
}
