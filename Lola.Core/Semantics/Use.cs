using Lola.Core.Kernel;

namespace Lola.Core.Semantics;

/// <summary>One read of a stream or constant.</summary>
/// <param name="Node">The name, or the offset, sample or window.</param>
/// <param name="Guards">The conditions that hold wherever the read is evaluated.</param>
internal sealed record Use(Symbol Target, Bound Node, Guard? Guards)
{
    /// <summary>Whether the target must have a value in the reader's step.</summary>
    public bool IsSynchronous => Target.IsStream && Node is not BoundRead { IsSynchronous: false };

    public int From =>
        Node switch
        {
            BoundOffset offset => offset.From,
            BoundWindow { Shape.Length: { } length } => 1 - length,
            _ => 0,
        };

    public int To => Node is BoundOffset offset ? offset.To : 0;

    /// <summary>What a symbol's own expressions read. A local stream in them counts as one read, and has reads of its own.</summary>
    public static List<Use> Of(Symbol symbol) => [.. symbol.Clauses.SelectMany(Of)];

    public static List<Use> Of(Clause clause)
    {
        var uses = new List<Use>();
        var symbol = clause.Owner;
        var filter = symbol is { Host: { } host, IsInFilter: false } ? host.Filter : clause.Filter;
        var guards = Guard.With(filter, null);
        if (clause.Filter is not null)
        {
            Collect(clause.Filter, null, uses);
        }

        Collect(clause.Body, guards, uses);
        var isTrigger = symbol.Syntax?.Kind is Syntax.DeclarationKind.Trigger or Syntax.DeclarationKind.TriggerOnce;
        foreach (var value in symbol.Message?.Values ?? [])
        {
            Collect(value.Value, isTrigger ? Guard.With(clause.Body, guards) : guards, uses);
        }

        return uses;
    }

    // What holds wherever an operand of a lazy operator is evaluated.
    private static Bound? ConditionFor(Bound node, int operand) =>
        ((node as BoundOperation)?.Operator, operand) switch
        {
            (Operator.And or Operator.Implies or Operator.If, 1) => node.Children[0],
            (Operator.Or, 1) or (Operator.If, 2) => Negation(node.Children[0]),
            _ => null,
        };

    private static Bound Negation(Bound condition) =>
        condition is BoundOperation { Operator: Operator.Not }
            ? condition.Children[0]
            : new BoundOperation(condition.Place, condition.Type, Operator.Not, condition);

    private static void Collect(Bound node, Guard? guards, List<Use> uses)
    {
        switch (node)
        {
            case BoundName name:
                uses.Add(new Use(name.Symbol, name, guards));
                break;
            case BoundRead read:
                uses.Add(new Use(read.Target.Stream!, read, guards));
                foreach (var fallback in read.Children.Skip(1))
                {
                    Collect(fallback, guards, uses);
                }

                break;
            default:
                for (var i = 0; i < node.Children.Count; i++)
                {
                    Collect(node.Children[i], Guard.With(ConditionFor(node, i), guards), uses);
                }

                break;
        }
    }
}

/// <summary>A condition that is known to hold, and the others that are.</summary>
internal sealed record Guard(Bound Condition, Guard? Outer)
{
    public static Guard? With(Bound? condition, Guard? outer) => condition is null ? outer : new Guard(condition, outer);

    public IEnumerable<Bound> Conjuncts()
    {
        for (var guard = this; guard is not null; guard = guard.Outer)
        {
            foreach (var conjunct in guard.Condition.Conjuncts())
            {
                yield return conjunct;
            }
        }
    }
}
