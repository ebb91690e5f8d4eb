using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;

namespace Lola.Verifier.TimedEngines;

/// <summary>A signal's value times a number.</summary>
internal sealed record Summand(Rational Factor, Signal Signal);

/// <summary>That where a condition holds, a sum is at most a number. The sum is exact: it never wraps or rounds.</summary>
internal sealed class GuardedBound(Expr guard, IReadOnlyList<Summand> sum, Rational bound, Func<string> text) : Invariant
{
    public override string Text => text();

    public override string Encode(Unrolling unrolling, int position)
    {
        var isReal = sum.Any(summand => summand.Signal.Type.IsFloat());
        var scale = Rational.CommonDenominator(sum.Select(summand => summand.Factor));
        string Term(Summand summand)
        {
            var value = unrolling.At(summand.Signal, position).Text;
            var isConverted = isReal && !summand.Signal.Type.IsFloat();
            return $"(* {Smt.Number(summand.Factor * scale, isReal)} {(isConverted ? Embedding.Exactly(value) : value)})";
        }

        var limit = isReal ? bound * scale : (bound * scale).Floor();
        var holds = $"(<= (+ {Smt.Number(0, isReal)} {string.Join(' ', sum.Select(Term))}) {Smt.Number(limit, isReal)})";
        return Smt.Implies(unrolling.Encode(guard, position).Text, holds);
    }
}
