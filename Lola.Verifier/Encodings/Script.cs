using System.Text;
using Lola.Core.Kernel;

namespace Lola.Verifier.Encodings;

/// <summary>Facts that are too many to state beforehand. They are added when a model breaks them.</summary>
internal interface ILazyFacts
{
    /// <summary>The terms whose values <see cref="Broken"/> asks for.</summary>
    IEnumerable<string> Watched { get; }

    /// <summary>Valid formulas that the model makes false. There are finitely many, unless <paramref name="pointwise"/> is set.</summary>
    IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise);
}

/// <summary>The variables and constraints of a query, as they accumulate.</summary>
internal sealed class Script
{
    private const int LongestRepeated = 40;
    private const int LongestNumeral = 100;

    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> asserted = [Smt.True];

    public List<(string Name, string Sort)> Variables { get; } = [];

    public List<string> Constraints { get; } = [];

    /// <summary>The variables and constraints as SMT-LIB commands.</summary>
    public List<string> Commands { get; } = [];

    public List<ILazyFacts> LazyFacts { get; } = [];

    /// <summary>Conditions under which a model is unlikely to replay, such as a zero divisor.</summary>
    public List<string> Hazards { get; } = [];

    /// <summary>Set when an operation is known by some of its properties only, so that a model may be no trace.</summary>
    public bool IsApproximate { get; set; }

    /// <summary>Set when there is a product of two variables.</summary>
    public bool HasProducts { get; set; }

    /// <summary>Whether an Int is used as a Real.</summary>
    public bool MixesSorts { get; private set; }

    public string Declare(string sort, string? name = null)
    {
        Variables.Add((name ?? $"t${Variables.Count}", sort));
        Commands.Add($"(declare-const {Variables[^1].Name} {sort})");
        return Variables[^1].Name;
    }

    public void Assert(string constraint)
    {
        if (asserted.Add(constraint))
        {
            MixesSorts |= constraint.Contains("(to_real ", StringComparison.Ordinal);
            Constraints.Add(constraint);
            Commands.Add($"(assert {Abbreviate(constraint)})");
        }
    }

    /// <summary>A variable that equals the term, or the term if it is a symbol.</summary>
    public string Define(string sort, string term, string? name = null) =>
        term[0] == '(' ? Once(term, () => NewName(sort, term, name)) : term;

    /// <summary>A short spelling of a term that is about to be repeated.</summary>
    public string Share(string sort, string term) => term.Length <= LongestRepeated ? term : Define(sort, term);

    /// <summary>Gives equal keys one term, so that an operation on the same operands has one result.</summary>
    public string Once(string key, Func<string> create) => names.TryGetValue(key, out var name) ? name : names[key] = create();

    private string NewName(string sort, string term, string? name)
    {
        var variable = Declare(sort, name);
        Assert($"(= {variable} {term})");
        return variable;
    }

    private string NewAbbreviation(string numeral)
    {
        var name = $"n${Commands.Count}";
        var sort = numeral.Contains('.', StringComparison.Ordinal) ? "Real" : "Int";
        Commands.Add($"(define-fun {name} () {sort} {numeral})");
        return name;
    }

    // Z3 takes longer to read the 309 digits of an infinity again and again than to solve.
    private string Abbreviate(string constraint)
    {
        var text = new StringBuilder();
        var copied = 0;
        for (int start = 0, end; start + LongestNumeral < constraint.Length; start = end + 1)
        {
            var length = constraint.AsSpan(start).IndexOfAny(' ', ')');
            end = length < 0 ? constraint.Length : start + length;
            if (end - start > LongestNumeral && char.IsAsciiDigit(constraint[start]) && constraint[start..end] is var numeral)
            {
                text.Append(constraint, copied, start - copied).Append(Once(numeral, () => NewAbbreviation(numeral)));
                copied = end;
            }
        }

        return copied == 0 ? constraint : text.Append(constraint, copied, constraint.Length - copied).ToString();
    }
}
