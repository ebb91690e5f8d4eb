using Lola.Core.Model;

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

    private readonly Dictionary<string, string> names = [];

    public List<(string Name, string Sort)> Variables { get; } = [];

    public List<string> Constraints { get; } = [];

    public List<ILazyFacts> LazyFacts { get; } = [];

    /// <summary>Conditions under which a model is unlikely to replay, such as a zero divisor.</summary>
    public List<string> Hazards { get; } = [];

    /// <summary>Set when an operation is known by some of its properties only, so that a model may be no trace.</summary>
    public bool IsApproximate { get; set; }

    /// <summary>Set when there is a product of two variables.</summary>
    public bool HasProducts { get; set; }

    public string Declare(string sort, string? name = null)
    {
        Variables.Add((name ?? $"t${Variables.Count}", sort));
        return Variables[^1].Name;
    }

    public void Assert(string constraint)
    {
        if (constraint != Smt.True)
        {
            Constraints.Add(constraint);
        }
    }

    /// <summary>A variable that equals the term, or the term if it is a symbol.</summary>
    public string Define(string sort, string term, string? name = null) => term[0] != '(' ? term : Once(term, () =>
    {
        var variable = Declare(sort, name);
        Assert($"(= {variable} {term})");
        return variable;
    });

    /// <summary>A short spelling of a term that is about to be repeated.</summary>
    public string Share(string sort, string term) => term.Length <= LongestRepeated ? term : Define(sort, term);

    /// <summary>Gives equal keys one term, so that an operation on the same operands has one result.</summary>
    public string Once(string key, Func<string> create) => names.TryGetValue(key, out var name) ? name : names[key] = create();

    /// <summary>The commands for what came after the given numbers of variables and constraints.</summary>
    public IEnumerable<string> Commands(int variables = 0, int constraints = 0) =>
        Variables.Skip(variables).Select(variable => $"(declare-const {variable.Name} {variable.Sort})")
            .Concat(Constraints.Skip(constraints).Select(constraint => $"(assert {constraint})"));
}
