using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Invariants;

/// <summary>A formula of exact arithmetic over probes, for theories with Ints and Reals. Its sums never wrap or round.</summary>
internal sealed class FormulaInvariant : Invariant
{
    private static readonly HashSet<string> Functions =
    [
        "and",
        "or",
        "not",
        "=>",
        "ite",
        "=",
        "<",
        "<=",
        ">",
        ">=",
        "+",
        "-",
        "*",
        "/",
        "div",
        "mod",
        "to_real",
    ];

    private readonly SExpr formula;
    private readonly IReadOnlyDictionary<string, IProbe> probes;

    private FormulaInvariant(SExpr formula, IReadOnlyDictionary<string, IProbe> probes)
    {
        this.formula = formula;
        this.probes = probes;
    }

    public override string Text => new FormulaPrinter(probes).Print(formula);

    /// <summary>Null unless the formula is made of probes, constants and plain arithmetic, and so depends on the trace alone.</summary>
    public static FormulaInvariant? Create(SExpr formula, IReadOnlyDictionary<string, IProbe> probes)
    {
        var nodesLeft = 20_000;
        bool IsPlain(SExpr term)
        {
            if (nodesLeft-- <= 0)
            {
                return false;
            }

            return term.Atom is { } atom
                ? probes.ContainsKey(atom) || atom is Smt.True or Smt.False || term.AsNumber() is not null
                : Functions.Contains(term.Head ?? "") && term.Items.Count > 1 && term.Items.Skip(1).All(IsPlain);
        }

        return IsPlain(formula) ? new FormulaInvariant(formula, probes) : null;
    }

    /// <summary>The same formula about other probes of the same types.</summary>
    public FormulaInvariant About(Func<IProbe, IProbe> counterpart) =>
        new(formula, probes.ToDictionary(pair => pair.Key, pair => counterpart(pair.Value)));

    public override string Encode(Unrolling unrolling, int position)
    {
        string Substitute(SExpr term) =>
            term.Atom is { } atom
                ? probes.GetValueOrDefault(atom)?.Encode(unrolling, position) ?? atom
                : $"({string.Join(' ', term.Items.Select(Substitute))})";
        return Substitute(formula);
    }
}
