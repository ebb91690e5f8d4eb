using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Sanity;

/// <summary>An operation, and a condition under which the monitor is sure to evaluate it.</summary>
internal sealed record Site(Operation Operation, Expr Guard)
{
    /// <summary>That the operation is evaluated while a condition holds.</summary>
    public Operation ReachedWith(Expr condition) => Exprs.Test(Guard, Operator.And, condition);
}

/// <summary>Finds the operations of some kind that the monitor evaluates for the user, each with its guard.</summary>
internal sealed class Sites : IExprVisitor<int, Expr?>
{
    private readonly List<Site> found = [];
    private readonly Func<Operation, bool> isWanted;

    private Sites(Func<Operation, bool> isWanted) => this.isWanted = isWanted;

    public static List<Site> In(IEnumerable<Declaration> declarations, Func<Operation, bool> isWanted)
    {
        var sites = new Sites(isWanted);
        foreach (var declaration in declarations.Where(IsUsersCode))
        {
            // The values of a message are computed only where it is given.
            var watched = (declaration as ConditionDeclaration)?.Condition;
            var givesMessage = declaration is Check ? Exprs.Not(watched!) : watched;
            foreach (var expr in declaration.Expressions)
            {
                sites.Collect(expr, watched is null || expr == watched ? Exprs.Bool(true) : givesMessage!);
            }
        }

        return sites.found;
    }

    // Each of these gives the condition under which a node evaluates its child of that index; null for always.
    public Expr? Visit(Literal literal, int child) => null;

    public Expr? Visit(Operation operation, int child)
    {
        if (child == 0 || !operation.Operator.Facts().IsLazy)
        {
            return null;
        }

        var first = operation.Children[0];
        return operation.Operator == Operator.Or || child == 2 ? Exprs.Not(first) : first;
    }

    public Expr? Visit(Access access, int child) => Exprs.Missing(access.Signal, access.Offset);

    public Expr? Visit(Fold fold, int child)
    {
        // A range of conditions may stop before its later elements, so only its first is sure to be read.
        var lacksFirst = Exprs.Missing(fold.Signal, fold.From);
        return fold.Type == ScalarType.Bool ? lacksFirst : Exprs.Test(lacksFirst, Operator.Or, Exprs.Missing(fold.Signal, fold.To));
    }

    public Expr? Visit(Recall recall, int child) => null;

    public Expr? Visit(Rank rank, int child) => null;

    // A monitor has no covers, and the machinery of a window is not the user's to mend.
    private static bool IsUsersCode(Declaration declaration) =>
        declaration is StreamDeclaration { Origin: { } origin }
            ? origin is { Role: HiddenRole.Local, Owner: not Cover } or { Role: HiddenRole.Clock, Owner: not (null or Cover) }
            : declaration is not Cover;

    private void Collect(Expr expr, Expr guard)
    {
        if (expr is Operation operation && isWanted(operation))
        {
            found.Add(new Site(operation, guard));
        }

        for (var i = 0; i < expr.Children.Count; i++)
        {
            Collect(expr.Children[i], expr.Accept(this, i) is { } reached ? Exprs.Test(guard, Operator.And, reached) : guard);
        }
    }
}
