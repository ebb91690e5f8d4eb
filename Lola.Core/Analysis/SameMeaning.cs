using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Analysis;

/// <summary>Tells whether expressions of two clauses have one value in every step in which both are evaluated. It errs on the side of no.</summary>
internal sealed class SameMeaning(Clause first, Clause second)
{
    private readonly HashSet<(Symbol, Symbol)> assumed = [];

    public bool Compare(Bound left, Bound right)
    {
        if (!left.DoesTheSame(right) || left.Children.Count != right.Children.Count)
        {
            return false;
        }

        if (left is BoundName name)
        {
            return Compare(name.Symbol, ((BoundName)right).Symbol);
        }

        // How a window of floats rounds depends on its reader's period.
        if (left is BoundWindow { Shape.NeedsPeriod: true } && left.Type.Scalar.IsFloat() && !HaveOnePacing())
        {
            return false;
        }

        return left.Children.Zip(right.Children, Compare).All(isSame => isSame);
    }

    private static bool FollowsPacingAlone(Symbol local) => local.IsInFilter || local.Owner.Clauses is [{ Filter: null }];

    private bool HaveOnePacing() => first.Pacing!.IsSameAs(second.Pacing!);

    // Two local streams have one past if they are computed alike, in the same steps.
    private bool Compare(Symbol left, Symbol right)
    {
        if (left == right || left.Kind != SymbolKind.Local || right.Kind != SymbolKind.Local)
        {
            return left == right;
        }

        var sharesSteps = left.Follows is not null || (FollowsPacingAlone(left) && FollowsPacingAlone(right) && HaveOnePacing());
        return left.Follows == right.Follows
            && sharesSteps
            && (!assumed.Add((left, right)) || Compare(left.Clauses[0].Body, right.Clauses[0].Body));
    }
}
