using Lola.Core.Kernel;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Invariants;

/// <summary>Writes a formula over probes in Lola syntax, with each linear term on the side where it is positive.</summary>
internal sealed class FormulaPrinter(IReadOnlyDictionary<string, IProbe> probes)
{
    private static readonly Dictionary<string, (string Negated, string Mirrored)> Relations = new()
    {
        ["="] = ("!=", "="),
        ["!="] = ("=", "!="),
        ["<"] = (">=", ">"),
        ["<="] = (">", ">="),
        [">"] = ("<=", "<"),
        [">="] = ("<", "<="),
    };

    public string Print(SExpr formula) => Print(formula, negated: false, nested: false);

    private static string Spell(IProbe probe, string fallback) =>
        probe switch
        {
            IQuantity quantity => quantity.Text,
            Probe { Signal: { } signal, Offset: 0 } => signal.Name,
            Probe { Signal: { } signal, Offset: var offset } => FormattableString.Invariant($"{signal.Name}[{offset}, {fallback}]"),
            _ => throw new ArgumentException("It stands for no value.", nameof(probe)),
        };

    private static string Sign(bool negated) => negated ? "!" : "";

    private static string Side(IEnumerable<KeyValuePair<string, Rational>> terms, Rational constant)
    {
        var sum = string.Join(" + ", terms.Select(term => term.Value.Abs() == 1 ? term.Key : $"{term.Value.Abs()} * {term.Key}"));
        if (sum.Length == 0)
        {
            return constant.ToString();
        }

        return constant.Sign == 0 ? sum : $"{sum} {(constant.Sign > 0 ? '+' : '-')} {constant.Abs()}";
    }

    private string Print(SExpr formula, bool negated, bool nested)
    {
        string Group(string text) => nested ? $"({text})" : text;
        string Operand(int index, bool negate) => Print(formula.Items[index], negate, nested: true);
        return formula.Head switch
        {
            null when probes.TryGetValue(formula.Atom!, out var probe) => probe is Probe { Signal: null, Offset: var offset }
                ? Group(Exists(offset, negated))
                : Sign(negated) + Spell(probe, "false"),
            null => formula.IsTrue != negated ? "true" : "false",
            "not" => Print(formula.Items[1], !negated, nested),
            "and" or "or" => Group(
                string.Join(
                    formula.Head == "and" != negated ? " and " : " or ",
                    Enumerable.Range(1, formula.Items.Count - 1).Select(index => Operand(index, negated))
                )
            ),
            "=>" => Print(SExpr.Apply("or", SExpr.Apply("not", formula.Items[1]), formula.Items[2]), negated, nested),
            "ite" => $"ite({Operand(1, false)}, {Operand(2, negated)}, {Operand(3, negated)})",
            "=" when IsCondition(formula.Items[1]) => Group($"{Operand(1, false)} = {Operand(2, negated)}"),
            var relation => Group(Compare(negated ? Relations[relation].Negated : relation, formula)),
        };
    }

    private bool IsCondition(SExpr term) =>
        term switch
        {
            { Atom: { } atom } => probes.GetValueOrDefault(atom)?.Type == ScalarType.Bool || atom is "true" or "false",
            { Head: "ite" } => IsCondition(term.Items[2]),
            _ => term.Head is "and" or "or" or "not" or "=>" || Relations.ContainsKey(term.Head!),
        };

    // Lola has no word for it, but two defaults agree exactly where neither is used.
    private string Exists(int offset, bool negated)
    {
        var probe = probes.Values.OfType<Probe>().First(other => other.Signal is not null) with { Offset = offset };
        string[] defaults = probe.Type == ScalarType.Bool ? ["false", "true"] : ["0", "1"];
        return $"{Spell(probe, defaults[0])} {(negated ? "!=" : "=")} {Spell(probe, defaults[1])}";
    }

    private string Compare(string relation, SExpr comparison)
    {
        var terms = new Dictionary<string, Rational>();
        var types = Probes(comparison).Select(probe => probe.Type).Where(type => type != ScalarType.Bool).Distinct().ToList();
        var widest = types.Exists(type => type.IsFloat()) ? ScalarType.Float64 : ScalarType.Int64;
        ScalarType? common = types.Count < 2 ? null : widest;
        var constant = Collect(comparison.Items[1], 1, terms, common) + Collect(comparison.Items[2], -1, terms, common);
        Rational scale = Rational.CommonDenominator(terms.Values.Append(constant));
        if (!terms.Values.Any(factor => factor.Sign > 0))
        {
            scale = -scale;
            relation = Relations[relation].Mirrored;
        }

        var scaled = terms.ToDictionary(term => term.Key, term => term.Value * scale);
        var left = Side(scaled.Where(term => term.Value.Sign > 0), 0);
        var right = Side(scaled.Where(term => term.Value.Sign < 0), -constant * scale);
        return $"{left} {relation} {right}";
    }

    private IEnumerable<IProbe> Probes(SExpr term) =>
        probes.TryGetValue(term.Atom ?? "", out var probe) ? [probe] : term.Items.SelectMany(Probes);

    // Adds a multiple of a linear term to the sum, and returns its constant part.
    private Rational Collect(SExpr term, Rational factor, Dictionary<string, Rational> terms, ScalarType? common)
    {
        var operands = term.Items.Skip(1).ToList();
        if (term.AsNumber() is { } number)
        {
            return factor * number;
        }

        if (term.Head is "+" or "-" or "to_real")
        {
            var parts = operands.Select(
                (operand, i) => Collect(operand, term.Head == "-" && (i > 0 || operands.Count == 1) ? -factor : factor, terms, common)
            );
            return parts.Aggregate((a, b) => a + b);
        }

        if (term.Head == "*" && operands.Count == 2 && operands.FindIndex(operand => operand.AsNumber() is not null) is var known and >= 0)
        {
            return Collect(operands[1 - known], factor * operands[known].AsNumber()!.Value, terms, common);
        }

        var text = Number(term, common);
        terms[text] = terms.GetValueOrDefault(text) + factor;
        return 0;
    }

    private string Number(SExpr term, ScalarType? common)
    {
        string Operand(int index) => Number(term.Items[index], common);
        string Modulo() => $"(({Operand(1)} % {Operand(2)} + {Operand(2)}) % {Operand(2)})";
        if (term.AsNumber() is { } number)
        {
            return number.IsInteger ? number.ToString() : $"({number})";
        }

        return term.Head switch
        {
            null when probes[term.Atom!] is var probe => common is null || common == probe.Type
                ? Spell(probe, "0")
                : $"cast<{probe.Type}, {common}>({Spell(probe, "0")})",
            "ite" => $"ite({Print(term.Items[1])}, {Operand(2)}, {Operand(3)})",
            "to_real" => Operand(1),
            "-" when term.Items.Count == 2 => $"(-{Operand(1)})",
            "mod" => Modulo(),
            "div" => $"(({Operand(1)} - {Modulo()}) / {Operand(2)})",
            _ => $"({string.Join($" {term.Head} ", Enumerable.Range(1, term.Items.Count - 1).Select(Operand))})",
        };
    }
}
