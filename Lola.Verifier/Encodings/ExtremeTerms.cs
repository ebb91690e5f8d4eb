using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>The least or greatest of many numbers, as one variable. A chain of choices would make the solver try every order.</summary>
internal static class ExtremeTerms
{
    private const int FewestOperands = 6;

    /// <summary>The operands of a nest of one operator.</summary>
    public static IEnumerable<Expr> Operands(Operation nest) =>
        nest.Children.SelectMany(child => child is Operation inner && inner.Operator == nest.Operator ? Operands(inner) : [child]);

    /// <summary>Null where a chain does as well, and where a NaN would have to be passed on.</summary>
    public static SmtTerm? Of(Theory theory, Operator op, List<SmtTerm> operands)
    {
        if (operands.Count < FewestOperands || !theory.IsArithmetic || operands.Exists(operand => operand.Range.MayBeNaN))
        {
            return null;
        }

        var type = operands[0].Type;
        var values = operands.Select(operand => theory.Share(operand).Text).Distinct().ToList();
        var extreme = theory.Script.Once($"{op} {string.Join(' ', values)}", () => theory.Script.Declare(theory.SortOf(type)));
        string Beats(string a, string b) => op == Operator.Min ? $"(<= {a} {b})" : $"(>= {a} {b})";
        theory.Script.Assert(Smt.And(values.Select(value => Beats(extreme, value))));
        theory.Script.Assert(Smt.Or(values.Select(value => Beats(value, extreme))));

        var ranges = operands.ConvertAll(operand => operand.Range);
        var all = ranges.Aggregate((a, b) => a.Join(b));
        var range =
            op == Operator.Min ? all with { High = ranges.Min(each => each.High) } : all with { Low = ranges.Max(each => each.Low) };
        return new SmtTerm(extreme, type, range);
    }
}
