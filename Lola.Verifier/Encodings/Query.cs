using Lola.Core.Model;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Encodings;

/// <summary>Asks a solver about a growing script, and adds its lazy facts as models call for them.</summary>
internal sealed class Query(Script script, Budget budget) : IDisposable
{
    private const int MostRefinements = 60;
    private const int MostPointwiseRefinements = 6;

    private readonly Session session = new(budget);
    private int sentVariables;
    private int sentConstraints;

    /// <summary>Whether the script and the formulas have a model. The formulas are not kept.</summary>
    public Answer Check(IEnumerable<string> formulas, long effort = 0)
    {
        var literals = formulas.Select(formula => script.Define("Bool", formula)).Where(literal => literal != Smt.True).Distinct().ToList();
        if (literals.Contains(Smt.False))
        {
            return Answer.Unsatisfiable;
        }

        for (int round = 0, pointwise = 0; ; round++)
        {
            var answer = Send().Check(literals, (effort == 0 ? budget : budget.AtMost(effort)).Effort);
            if (answer != Answer.Satisfiable || round == MostRefinements || Watch() is not { } model)
            {
                return answer;
            }

            var facts = Broken(model, pointwise: false);
            facts = facts.Count == 0 && pointwise++ < MostPointwiseRefinements ? Broken(model, pointwise: true) : facts;
            if (facts.Count == 0)
            {
                return answer;
            }

            facts.ForEach(script.Assert);
        }
    }

    /// <summary>Checks the script as it stands, with all of Z3's preprocessing. Floats and non-linear terms need that.</summary>
    public Answer CheckOnce() => Send().Check(null, budget.Effort);

    /// <summary>Values in the last model. The terms must be over variables that the check knew.</summary>
    public IReadOnlyList<SExpr> Values(IReadOnlyCollection<string> terms)
    {
        var values = session.Values(terms);
        if (values.Any(value => value.Head == "root-obj"))
        {
            session.Tell("(set-option :pp.decimal true)\n(set-option :pp.decimal_precision 30)");
            values = session.Values(terms);
            session.Tell("(set-option :pp.decimal false)");
        }

        return values;
    }

    public void Dispose() => session.Dispose();

    private Session Send()
    {
        foreach (var command in script.Commands(sentVariables, sentConstraints))
        {
            session.Tell(command);
        }

        (sentVariables, sentConstraints) = (script.Variables.Count, script.Constraints.Count);
        return session;
    }

    private List<string> Broken(Dictionary<string, Rational> model, bool pointwise) => [.. script.LazyFacts.SelectMany(facts => facts.Broken(term => model[term], pointwise)).Distinct()];

    private Dictionary<string, Rational>? Watch()
    {
        var watched = script.LazyFacts.SelectMany(facts => facts.Watched).Distinct().ToList();
        return watched.Count == 0 ? null : watched.Zip(Values(watched)).ToDictionary(
            pair => pair.First,
            pair => pair.Second.AsNumber() ?? throw SolverFailedException.Unreadable(pair.Second.ToString()));
    }
}
