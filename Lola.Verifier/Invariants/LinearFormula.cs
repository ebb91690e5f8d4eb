using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Invariants;

/// <summary>Makes invariants that compare a weighted sum with zero.</summary>
internal static class LinearFormula
{
    /// <param name="relation">In SMT-LIB.</param>
    /// <param name="quantities">What is summed.</param>
    /// <param name="coefficients">One for each quantity, and then one for the number 1.</param>
    public static Invariant Create(string relation, IReadOnlyList<IQuantity> quantities, IReadOnlyList<Rational> coefficients)
    {
        var real = quantities.Any(quantity => quantity.Type.IsFloat());
        var scale = Rational.CommonDenominator(coefficients);
        var probes = new Dictionary<string, IProbe>();
        var terms = new List<string> { Smt.Number(coefficients[^1] * scale, real) };
        foreach (var (quantity, coefficient) in quantities.Zip(coefficients).Where(pair => pair.Second.Sign != 0))
        {
            var name = FormattableString.Invariant($"x{probes.Count}");
            probes[name] = quantity;
            var number = real && quantity.Type.IsInteger() ? $"(to_real {name})" : name;
            terms.Add($"(* {Smt.Number(coefficient * scale, real)} {number})");
        }

        var zero = Smt.Number(0, real);
        return FormulaInvariant.Create(SExpr.TryParse($"({relation} (+ {zero} {string.Join(' ', terms)}) {zero})")!, probes)!;
    }
}
