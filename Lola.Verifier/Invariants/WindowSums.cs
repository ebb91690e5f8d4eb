using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Invariants;

/// <summary>
/// Guesses what a running sum stands for. One that takes off <c>f(x[-16, 0])</c> is likely the sum of f over the last 16 values,
/// and one that reads <c>b[-16, false]</c> may count b.
/// </summary>
internal sealed class WindowSums(Goal goal)
{
    private const int Longest = 2_000;
    private const int Most = 12;

    public List<Quantity> Guess()
    {
        var defining = goal.Cone.Outputs.Where(output => !output.IsHidden || output.Stream.Origin?.Role == HiddenRole.Local);
        var nodes = defining.SelectMany(output => output.Definition!.Descendants()).ToList();
        var plain = nodes.OfType<Access>().Select(access => access.Type == ScalarType.Bool ? AsNumber(access) : access);
        var subtracted = nodes.Where(node => node is Operation { Operator: Operator.Subtract }).Select(node => node.Children[1]);
        var computed = subtracted.Where(expr => expr is Operation and not { Operator: Operator.Cast, Children: [Access] });
        return [.. plain.Concat(computed).Select(SumEndingWith).OfType<Quantity>().DistinctBy(sum => sum.Text).Take(Most)];
    }

    private static Expr AsNumber(Access flag) =>
        new Operation(
            Operator.If,
            ScalarType.Int64,
            flag.Span,
            flag,
            Exprs.Number(ScalarType.Int64, 1)!,
            Exprs.Number(ScalarType.Int64, 0)!
        );

    private static Expr Shift(Expr expr, int offset) =>
        expr switch
        {
            Access access => new Access(access.Signal, offset, offset == 0 ? null : access.Default, default),
            Operation operation => new Operation(
                operation.Operator,
                operation.Type,
                default,
                [.. operation.Children.Select(child => Shift(child, offset))]
            ),
            _ => expr,
        };

    // Null unless all that the expression reads lies at one distance, and has a constant default.
    private Quantity? SumEndingWith(Expr oldest)
    {
        var reads = oldest.Reads().ToList();
        if (
            reads is not [{ From: <= -2 and >= -Longest and var offset }, ..]
            || !reads.TrueForAll(read => read is Access { Default: Literal } && read.From == offset)
        )
        {
            return null;
        }

        var addends = Enumerable.Range(offset + 1, -offset).Select(each => Shift(oldest, each)).ToList();
        var newest = oldest is Access access ? access.Signal.Name : $"({Spell(oldest, read => read.Signal.Name)})";
        var fallback = Spell(oldest, read => ((Literal)read.Default!).Value.ToString());
        return new Quantity(addends, FormattableString.Invariant($"{newest}[{offset + 1}..0, {fallback}, +]"));
    }

    // The expression as written, with other words for its reads.
    private string Spell(Expr expr, Func<Read, string> words)
    {
        if (expr is Access access)
        {
            return words(access);
        }

        if (expr is Operation { Operator: Operator.If, Children: [Access flag, ..] } && flag.Span == expr.Span)
        {
            return $"ite({words(flag)}, 1, 0)";
        }

        var source = goal.Specification.Source;
        string Replace(string text, Read read) =>
            text.Replace(source.Excerpt(read.Span, int.MaxValue), words(read), StringComparison.Ordinal);
        return expr.Reads().Where(read => read.Span != default).Aggregate(source.Excerpt(expr.Span, int.MaxValue), Replace);
    }
}
