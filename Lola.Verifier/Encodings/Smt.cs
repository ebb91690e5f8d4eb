using System.Globalization;
using System.Text;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>Builds SMT-LIB terms, and folds Boolean constants away.</summary>
internal static class Smt
{
    public const string True = "true";
    public const string False = "false";

    public static string Bool(bool value) => value ? True : False;

    public static string Not(string a) =>
        a switch
        {
            True => False,
            False => True,
            _ => $"(not {a})",
        };

    public static string And(params IEnumerable<string> terms) => Connect("and", True, False, terms);

    public static string Or(params IEnumerable<string> terms) => Connect("or", False, True, terms);

    public static string Implies(string a, string b) => Or(Not(a), b);

    public static string Equal(string a, string b) =>
        (a, b) switch
        {
            _ when a == b => True,
            (True or False, _) => Ite(a, b, Not(b)),
            (_, True or False) => Ite(b, a, Not(a)),
            _ => $"(= {a} {b})",
        };

    public static string Ite(string condition, string then, string otherwise) =>
        (condition, then, otherwise) switch
        {
            (True, _, _) => then,
            (False, _, _) => otherwise,
            (_, True, _) => Or(condition, otherwise),
            (_, False, _) => And(Not(condition), otherwise),
            (_, _, True) => Implies(condition, then),
            (_, _, False) => And(condition, then),
            _ => then == otherwise ? then : $"(ite {condition} {then} {otherwise})",
        };

    /// <summary>A numeral of sort Real or Int.</summary>
    public static string Number(Rational value, bool real)
    {
        if (value.Sign < 0)
        {
            return $"(- {Number(-value, real)})";
        }

        var numerator = value.Numerator.ToString(CultureInfo.InvariantCulture);
        if (value.IsInteger)
        {
            return real ? numerator + ".0" : numerator;
        }

        // Cutting the denominator off would change what the script says.
        return real
            ? $"(/ {numerator}.0 {value.Denominator.ToString(CultureInfo.InvariantCulture)}.0)"
            : throw new ArgumentException($"{value} is no integer.", nameof(value));
    }

    public static string Real(Rational value) => Number(value, real: true);

    public static string Int(Rational value) => Number(value, real: false);

    public static string Abs(string a, bool real) => $"(ite (< {a} {Number(0, real)}) (- {a}) {a})";

    /// <summary>A comparison of Ints or Reals.</summary>
    public static string Compare(Relation relation, string a, string b) =>
        relation switch
        {
            Relation.Equal => Equal(a, b),
            Relation.NotEqual => Not(Equal(a, b)),
            Relation.Less => $"(< {a} {b})",
            Relation.LessOrEqual => $"(<= {a} {b})",
            Relation.Greater => $"(> {a} {b})",
            Relation.GreaterOrEqual => $"(>= {a} {b})",
        };

    private static string Connect(string connective, string neutral, string absorbing, IEnumerable<string> terms)
    {
        var kept = new List<string>();
        foreach (var term in terms)
        {
            if (term == absorbing)
            {
                return absorbing;
            }

            if (term != neutral)
            {
                kept.Add(term);
            }
        }

        return kept switch
        {
            [] => neutral,
            [var only] => only,
            _ => new StringBuilder("(").Append(connective).Append(' ').AppendJoin(' ', kept).Append(')').ToString(),
        };
    }
}
