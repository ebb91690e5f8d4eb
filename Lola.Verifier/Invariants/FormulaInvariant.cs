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
    private readonly IReadOnlyDictionary<string, Probe> probes;

    private FormulaInvariant(SExpr formula, IReadOnlyDictionary<string, Probe> probes) => (this.formula, this.probes) = (formula, probes);

    public override string Text => new FormulaPrinter(probes).Print(formula);

    /// <summary>Null unless the formula is made of probes, constants and plain arithmetic, and so depends on the trace alone.</summary>
    public static FormulaInvariant? Create(SExpr formula, IReadOnlyDictionary<string, Probe> probes)
    {
        var nodesLeft = 20_000;
        bool IsPlain(SExpr term) =>
            nodesLeft-- > 0
            && (
                term.Atom is { } atom
                    ? probes.ContainsKey(atom) || atom is Smt.True or Smt.False || term.AsNumber() is not null
                    : Functions.Contains(term.Head ?? "") && term.Items.Count > 1 && term.Items.Skip(1).All(IsPlain)
            );
        return IsPlain(formula) ? new FormulaInvariant(formula, probes) : null;
    }

    /// <summary>The same formula about other probes of the same types.</summary>
    public FormulaInvariant About(Func<Probe, Probe> counterpart) =>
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
