using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds differences of unsigned integers that wrap below zero, on a trace where that changes what the monitor reports.</summary>
internal static class DifferenceCheck
{
    private const int MostPlaces = 20;
    private const int MostEffectsPerPlace = 4;

    public static IEnumerable<Finding> Run(Specification specification, QuickChecks quick)
    {
        var computing = specification.Declarations.Where(declaration => declaration is not Check);
        var sites = Sites.In(computing, operation => operation.Operator == Operator.Subtract && operation.Type.IsUnsigned());
        sites.RemoveAll(site => ModularIdioms.IsElapsedCount(site.Operation));
        if (sites.Count == 0)
        {
            yield break;
        }

        var assumed = Goal.AllAssumptions(specification);
        var effects = Effects(specification).ToList();
        foreach (var place in sites.GroupBy(site => site.Operation.Span).Take(MostPlaces))
        {
            var findings =
                from site in place
                from effect in effects
                where effect.Differences.Contains(site.Operation)
                select (Site: site, Effect: effect);
            var found = findings.Take(MostEffectsPerPlace).Select(pair => Search(assumed, pair.Site, pair.Effect, quick));
            if (found.OfType<Finding>().FirstOrDefault() is { } finding)
            {
                yield return finding;
            }
        }
    }

    public static IEnumerable<Expr> Reported(Specification specification) => Effects(specification).Select(effect => effect.Reported);

    // What the monitor reports: its triggers, and the outputs that are there for its caller alone.
    private static IEnumerable<Effect> Effects(Specification specification)
    {
        foreach (var trigger in specification.Triggers)
        {
            var line = specification.Source.Locate(trigger.Span.Start).Line;
            yield return new Effect(trigger.Condition, value => $"the trigger on line {line} {(value.AsBool ? "fires" : "does not fire")}");
        }

        var readByOthers = specification
            .Declarations.Where(declaration => declaration is StreamDeclaration or Trigger)
            .SelectMany(declaration =>
                declaration.Expressions.SelectMany(expr => expr.Reads()).Where(read => read.Signal.Stream != declaration)
            )
            .Select(read => read.Signal)
            .ToHashSet();
        var outputs = specification.Outputs.SelectMany(output => output.Signals);
        foreach (var output in outputs.Where(signal => signal.Type == ScalarType.Bool || !readByOthers.Contains(signal)))
        {
            yield return new Effect(Exprs.Now(output), value => $"'{output.Name}' is {ValueText.Exact(output.Declared, value)}");
        }
    }

    private static Finding? Search(Goal assumed, Site site, Effect effect, QuickChecks quick)
    {
        var operands = site.Operation.Children;
        var wraps = site.ReachedWith(Exprs.Test(operands[0], Operator.Less, operands[1]));
        if (quick.AnyViolation(assumed.Claiming(Exprs.Not(wraps))) is null)
        {
            return null;
        }

        // A condition may come out wrong either way, and may need more of the inputs than the wrap does.
        var reported = effect.Reported;
        Expr[] outcomes =
            reported.Type == ScalarType.Bool ? [reported, Exprs.Not(reported)] : [Exprs.Test(reported, Operator.Equal, reported)];
        var goals = outcomes.Select(outcome => assumed.Claiming(Exprs.Not(Exprs.Test(wraps, Operator.And, outcome))));
        return goals.Select(goal => Report(goal, quick.MachineViolation(goal), site, effect)).OfType<Finding>().FirstOrDefault();
    }

    // Null unless the report differs from that of ideal arithmetic, and this difference is why.
    private static Finding? Report(Goal goal, Witness? found, Site site, Effect effect)
    {
        if (found is null)
        {
            return null;
        }

        var specification = goal.Specification;
        var run = new Evaluator(specification, found.Trace);
        var actual = run.Evaluate(effect.Reported, found.Position);
        var ideal = new IdealReplay(specification, found.Trace).Evaluate(effect.Reported, found.Position);
        var difference = new Occurrence(site.Operation, found.Position);
        var causes = new Causes(run).Of(new Occurrence(effect.Reported, found.Position));
        if (!actual.IsFinite || ideal.Contains(Rational.Of(actual)) || !causes.Contains(difference))
        {
            return null;
        }

        var type = site.Operation.Type;
        var witness = TableRows.Fill(goal, found with { Culprit = effect.Reported }) with { Culprit = site.Operation };
        var message =
            $"'{specification.Source.Excerpt(site.Operation.Span)}' wraps to {run.Evaluate(site.Operation, found.Position)} in {type} "
            + $"{TraceTable.Place(witness)}, and so {effect.Describe(actual)}. "
            + $"Cast the operands to Int{Math.Min(64, 2 * type.Bits())}, or subtract only where the first is the greater.";
        var details = TraceTable.Of(specification, witness, "wraps here");
        return new Finding(
            new Diagnostic(VerificationCodes.UnsignedDifference, site.Operation.Span, message) { Details = details },
            Witness: witness
        );
    }

    /// <summary>Something that the monitor reports, and the words for one of its values.</summary>
    private sealed record Effect(Expr Reported, Func<Value, string> Describe)
    {
        private HashSet<Operation>? differences;

        public HashSet<Operation> Differences => differences ??= ModularIdioms.DifferencesTakenAsAmounts(Reported);
    }
}
