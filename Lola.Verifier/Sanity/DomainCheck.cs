using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds divisions by zero, and calls outside a function's domain, that can happen under all of the file's assumptions.</summary>
internal static class DomainCheck
{
    private const int MostSites = 100;

    public static IEnumerable<Finding> Run(Specification specification, QuickChecks quick)
    {
        var sites = new List<(Operation Operation, Expr IsSafe)>();
        foreach (var expr in specification.Declarations.SelectMany(declaration => declaration.Expressions))
        {
            Collect(expr, Exprs.Bool(true), sites);
        }

        sites = [.. sites.DistinctBy(site => site.Operation.Span).Take(MostSites)];
        var assumed = Goal.AllAssumptions(specification);
        foreach (var (operation, isSafe) in sites)
        {
            var goal = assumed.Claiming(isSafe);
            var reach = goal.Cone.Reach;
            var witness = quick.Violation(goal, Math.Min(reach + 2, 8))
                ?? (reach > 0 ? new Sampler(goal, extreme: false, quick.Budget.Cancellation).FindViolation(3, 128, 20_000) : null);
            if (witness is not null)
            {
                yield return Report(
                    specification,
                    witness with
                    {
                        Culprit = operation,
                        Signals = Replay.SignalsThatMatter(goal, operation),
                    }
                );
            }
        }
    }

    private static Finding Report(Specification specification, Witness witness)
    {
        var operation = (Operation)witness.Culprit;
        var (whole, operand) = (
            specification.Source.Excerpt(operation.Span),
            specification.Source.Excerpt(operation.Children[^1].Span, 50)
        );
        var (code, message, mark) = operation.Operator.Divides()
            ? (
                VerificationCodes.DivisionByZero,
                $"'{whole}' divides by zero {TraceTable.Place(witness)}. Guard it with 'if', or assume that the divisor is not zero.",
                "divides by zero"
            )
            : (
                VerificationCodes.OutsideDomain,
                $"'{whole}' is outside its domain {TraceTable.Place(witness)}. Guard it with 'if', or assume that '{operand}' is {Domain(operation.Operator)}.",
                "outside the domain"
            );
        return new Finding(
            new Diagnostic(code, operation.Span, message) { Details = TraceTable.Of(specification, witness, mark) },
            null,
            witness
        );
    }

    private static string Domain(Operator op) =>
        op == Operator.Sqrt ? "not negative"
        : op == Operator.Ln ? "positive"
        : "between -1 and 1";

    // The guard is the condition under which the expression is evaluated at all.
    private static void Collect(Expr expr, Expr guard, List<(Operation, Expr)> sites)
    {
        if (expr is Operation operation && Misuse(operation) is { } misuse)
        {
            sites.Add((operation, Exprs.Not(Exprs.Test(guard, Operator.And, misuse))));
        }

        for (var i = 0; i < expr.Children.Count; i++)
        {
            Collect(expr.Children[i], Reached(expr, i) is { } reached ? Exprs.Test(guard, Operator.And, reached) : guard, sites);
        }
    }

    private static Expr? Reached(Expr parent, int child) =>
        (parent, child) switch
        {
            (Operation { Operator: Operator.If or Operator.And or Operator.Implies }, 1) => parent.Children[0],
            (Operation { Operator: Operator.If }, 2) or (Operation { Operator: Operator.Or }, 1) => Exprs.Not(parent.Children[0]),

            // A range may stop before its later elements, so only its first is sure to be read.
            (Fold { Operator: Operator.Add or Operator.Subtract or Operator.Multiply or Operator.Min or Operator.Max } fold, _) =>
                Exprs.Test(Exprs.Missing(fold.Signal, fold.From), Operator.Or, Exprs.Missing(fold.Signal, fold.To)),
            (Read read, _) => Exprs.Missing(read.Signal, read.From),
            _ => null,
        };

    private static Operation? Misuse(Operation operation)
    {
        var operand = operation.Children[^1];
        Operation Is(Operator op, int limit) => Exprs.Test(operand, op, Exprs.Number(operand.Type, limit)!);
        return operation.Operator switch
        {
            Operator.Divide or Operator.Remainder when operand is not Literal { Value.IsZero: false } => Is(Operator.Equal, 0),
            Operator.Sqrt => Is(Operator.Less, 0),
            Operator.Ln => Is(Operator.LessOrEqual, 0),
            Operator.Arcsin or Operator.Arccos => Exprs.Test(Is(Operator.Less, -1), Operator.Or, Is(Operator.Greater, 1)),
            _ => null,
        };
    }
}
