using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds divisions by zero, and calls outside a function's domain, that can happen under all of the file's assumptions.</summary>
internal static class DomainCheck
{
    private const int MostPlaces = 100;

    private static readonly Dictionary<Operator, string> Domains = new()
    {
        [Operator.Sqrt] = "not negative",
        [Operator.Ln] = "positive",
        [Operator.Arcsin] = "between -1 and 1",
        [Operator.Arccos] = "between -1 and 1",
    };

    public static IEnumerable<Finding> Run(Specification specification, QuickChecks quick)
    {
        var assumed = Goal.AllAssumptions(specification);

        // One place in the text may stand for each element of an array, or each call of a function. It gets one warning.
        var places = Sites.In(specification.Declarations, CanFail).GroupBy(site => site.Operation.Span);
        foreach (var place in places.Take(MostPlaces))
        {
            var claims = place
                .DistinctBy(site => site.Operation)
                .ToDictionary(Expr (site) => Exprs.Not(site.ReachedWith(Misuse(site.Operation))), site => site.Operation);
            var goal = assumed.Claiming(claims.Keys);
            if (quick.AnyViolation(goal) is { } witness)
            {
                var shown = TableRows.Fill(goal, witness with { Culprit = claims[witness.Culprit] });
                yield return Report(specification, shown, TraceTable.Place(shown), mark => TraceTable.Of(specification, shown, mark));
            }
        }
    }

    public static bool CanFail(Operation operation) =>
        operation.Operator.Divides()
            ? operation.Children[1] is not Literal { Value.IsZero: false }
            : Domains.ContainsKey(operation.Operator);

    public static Operation Misuse(Operation operation)
    {
        var op = operation.Operator;
        var operand = operation.Children[^1];
        Operation Is(Operator relation, int limit) => Exprs.Test(operand, relation, Exprs.Number(operand.Type, limit)!);
        if (op.Divides())
        {
            return Is(Operator.Equal, 0);
        }

        if (op is Operator.Arcsin or Operator.Arccos)
        {
            return Exprs.Test(Is(Operator.Less, -1), Operator.Or, Is(Operator.Greater, 1));
        }

        return Is(op == Operator.Ln ? Operator.LessOrEqual : Operator.Less, 0);
    }

    public static Finding Report(Specification specification, Witness witness, string place, Func<string, IReadOnlyList<string>> table)
    {
        var operation = (Operation)witness.Culprit;
        var source = specification.Source;
        Finding Warn(DiagnosticCode code, string fault, string mark, string assumption)
        {
            var message = $"'{source.Excerpt(operation.Span)}' {fault} {place}. Guard it with 'if', or assume that {assumption}.";
            return new Finding(new Diagnostic(code, operation.Span, message) { Details = table(mark) }, Witness: witness);
        }

        if (operation.Operator.Divides())
        {
            return Warn(VerificationCodes.DivisionByZero, "divides by zero", "divides by zero", "the divisor is not zero");
        }

        var withinDomain = $"'{source.Excerpt(operation.Children[0].Span, 50)}' is {Domains[operation.Operator]}";
        return Warn(VerificationCodes.OutsideDomain, "is outside its domain", "outside the domain", withinDomain);
    }
}
