using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>Tells from the definitions alone that one clock implies another. Where it cannot tell, it says no.</summary>
internal sealed class ClockLogic
{
    private const int StepsPerQuestion = 2_000;

    private readonly Dictionary<(Signal, Signal), bool> known = [];
    private int stepsLeft;

    public bool Implies(Signal clock, Signal other)
    {
        if (!known.TryGetValue((clock, other), out var implies))
        {
            stepsLeft = StepsPerQuestion;
            known[(clock, other)] = implies = clock == other || Implies(Exprs.Now(clock), Exprs.Now(other));
        }

        return implies;
    }

    private static Expr Unfold(Expr condition)
    {
        while (condition is Access { Offset: 0, Signal: { Clock: null, Definition: { } definition } })
        {
            condition = definition;
        }

        return condition;
    }

    private bool Implies(Expr premise, Expr conclusion)
    {
        if (stepsLeft-- <= 0)
        {
            return false;
        }

        var given = Unfold(premise);
        var wanted = Unfold(conclusion);
        if (wanted is Operation { Operator: Operator.And })
        {
            return wanted.Children.All(part => Implies(given, part));
        }

        if (given is Operation { Operator: Operator.Or })
        {
            return given.Children.All(part => Implies(part, wanted));
        }

        return AreSame(given, wanted)
            || (given is Operation { Operator: Operator.And } && given.Children.Any(part => Implies(part, wanted)))
            || (wanted is Operation { Operator: Operator.Or } && wanted.Children.Any(part => Implies(given, part)));
    }

    private bool AreSame(Expr a, Expr b)
    {
        var sameNode = (a, b) switch
        {
            (Literal left, Literal right) => left.Value == right.Value && left.Exact == right.Exact,
            (Operation left, Operation right) => left.Operator == right.Operator && left.Type == right.Type,
            (Access left, Access right) => left.Signal == right.Signal && left.Offset == right.Offset,
            _ => false,
        };
        return sameNode && stepsLeft-- > 0 && a.Children.Count == b.Children.Count && a.Children.Zip(b.Children, AreSame).All(same => same);
    }
}
