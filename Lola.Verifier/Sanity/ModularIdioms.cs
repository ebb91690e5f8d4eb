using System.Text.RegularExpressions;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Sanity;

/// <summary>Tells the unsigned differences that are meant to wrap from those that are taken for amounts.</summary>
internal static partial class ModularIdioms
{
    private static readonly HashSet<string> WordsForCounters = new(
        "t now time timestamp stamp clock uptime tick ticks ms us ns millis micros seq sequence seqno counter count frame id".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>
    /// Whether it is a clock or sequence number less an earlier value of itself, which is right across a roll-over only because it wraps.
    /// Nothing but its name tells such a stream from a reading, unless it has 64 bits, which no reading needs.
    /// </summary>
    public static bool IsElapsedCount(Operation difference) =>
        difference.Children[0] is Access { Offset: 0, Signal: var counter }
        && (counter.Type == ScalarType.UInt64 || Word().Matches(counter.Name).Any(word => WordsForCounters.Contains(word.Value)))
        && new Cone([difference.Children[1]]).Signals.Contains(counter);

    /// <summary>The differences behind an expression whose size counts: it is the result, or is compared by order on the way there.</summary>
    public static HashSet<Operation> DifferencesTakenAsAmounts(Expr reported)
    {
        var ordered = new Cone([reported]).Nodes.Where(IsOrderComparison).SelectMany(comparison => comparison.Children);
        var amounts = new HashSet<Expr>();
        var pending = new Stack<Expr>([reported, .. ordered]);
        while (pending.TryPop(out var next))
        {
            if (next.Type == ScalarType.Bool || IsModular(next) || !amounts.Add(next))
            {
                continue;
            }

            var definition = (next as Read)?.Signal.Definition;
            foreach (var source in definition is null ? next.Children : next.Children.Append(definition))
            {
                pending.Push(source);
            }
        }

        return [.. amounts.OfType<Operation>().Where(operation => operation.Operator == Operator.Subtract)];
    }

    private static bool IsOrderComparison(Expr expr) =>
        expr is Operation { Operator: Operator.Less or Operator.LessOrEqual or Operator.Greater or Operator.GreaterOrEqual };

    // A mask, a remainder, or a cast that drops or reinterprets the high bits.
    private static bool IsModular(Expr expr) =>
        expr is Operation { Operator: Operator.BitAnd or Operator.BitXor or Operator.Remainder }
        || (
            expr is Operation { Operator: Operator.Cast, Children: [var operand] }
            && expr.Type.IsInteger()
            && operand.Type.IsInteger()
            && expr.Type.Bits() <= operand.Type.Bits()
        );

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
