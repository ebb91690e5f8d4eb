using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>The ways in which an operation of the running monitor leaves ideal arithmetic, the mildest first.</summary>
internal enum Departure
{
    Rounds,

    /// <summary>An operand vanishes in a sum.</summary>
    Absorbs,

    /// <summary>The result depends on the sign of a zero.</summary>
    NegativeZero,

    /// <summary>It wraps, saturates or leaves the finite numbers.</summary>
    Overflows,
}

/// <summary>The operation at which a run leaves ideal arithmetic, and what to do about it.</summary>
/// <param name="Place">The operation and its position.</param>
/// <param name="Kind">How it departs.</param>
/// <param name="Event">What it does there, such as "wraps to 0 in UInt8".</param>
/// <param name="Advice">A sentence without its full stop.</param>
internal sealed record Blame(Occurrence Place, Departure Kind, string Event, string Advice)
{
    /// <summary>Of a rounding, as a part of the exact result.</summary>
    public Rational Error { get; init; } = 0;

    /// <summary>The gravest departure among the operations that the failing conjunct's value came from; null if all were exact.</summary>
    public static Blame? Find(Specification specification, Witness witness)
    {
        var run = new Evaluator(specification, witness.Trace);
        var examiner = new DepartureFinder(run);
        Blame? gravest = null;
        foreach (var cause in new Causes(run).Of(new Occurrence(witness.Culprit, witness.Position)))
        {
            if (cause.Expr.Accept(examiner, cause.Position) is { } blame && (gravest is null || blame.Displaces(gravest)))
            {
                gravest = blame;
            }
        }

        return gravest;
    }

    // Of two that are as grave, the one further from the conjunct came first in the computation.
    private bool Displaces(Blame nearer)
    {
        if (Kind != nearer.Kind)
        {
            return Kind > nearer.Kind;
        }

        return Error > nearer.Error || (Error == nearer.Error && Place.Expr is not Literal);
    }
}
