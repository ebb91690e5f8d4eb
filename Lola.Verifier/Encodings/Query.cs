using Lola.Core.Kernel;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Encodings;

/// <summary>Asks a solver about a growing script, and adds its lazy facts as models call for them.</summary>
internal sealed class Query(Script script, Budget budget) : IDisposable
{
    private const int LeastRounds = 32;
    private const int RoundsPerRefinement = 6;

    // Z3's older simplex is several times faster on these linear problems. Its newer one knows products, and where Ints and
    // Reals meet, it does not lose itself in cuts that no limit on effort ends.
    private const int OlderSimplex = 2;
    private const int NewerSimplex = 6;

    // A query that changes over keeps about the time that its effort was meant to buy.
    private const int NewerSimplexWeight = 4;

    private Session session = new(budget);
    private int sent;
    private int simplexInUse;

    /// <summary>Whether the script and the formulas have a model. The formulas are not kept.</summary>
    public Answer Check(IEnumerable<string> formulas, long effort = 0)
    {
        var literals = formulas.Select(formula => script.Define("Bool", formula)).Where(literal => literal != Smt.True).Distinct().ToList();
        if (literals.Contains(Smt.False))
        {
            return Answer.Unsatisfiable;
        }

        // An assumption, even a trivial one, makes Z3 solve incrementally.
        var command = $"(check-sat-assuming ({string.Join(' ', literals.DefaultIfEmpty(Smt.True))}))";
        var limit = (effort == 0 ? budget : budget.AtMost(effort)).Effort;
        for (int round = 0, pointwise = 0; ; round++)
        {
            var answer = Send(script.MixesSorts ? NewerSimplex : OlderSimplex).Check(command, limit);
            if (
                answer != Answer.Satisfiable
                || round == LeastRounds + (RoundsPerRefinement * budget.Refinements)
                || Watch() is not { } model
            )
            {
                return answer;
            }

            var facts = script.LazyFacts.SelectMany(source => source.Broken(term => model[term], pointwise: false)).ToList();
            facts = facts.Count == 0 && pointwise < budget.Refinements ? Costly(model, pointwise++) : facts;
            if (facts.Count == 0)
            {
                return answer;
            }

            facts.ForEach(script.Assert);
        }
    }

    /// <summary>Checks the script as it stands, with all of Z3's preprocessing. Floats and non-linear terms need that.</summary>
    public Answer CheckOnce() => Send(NewerSimplex).Check("(check-sat)", budget.Effort);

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

    private Session Send(int simplex)
    {
        // Z3 chooses its simplex at the first check, so another one needs a new session.
        if (simplex != simplexInUse)
        {
            session.Dispose();
            session = new Session(budget) { Weight = sent == 0 ? 1 : NewerSimplexWeight };
            sent = 0;
            simplexInUse = simplex;
            session.Tell($"(set-option :smt.arith.solver {simplex})\n(set-option :smt.relevancy 0)");
        }

        foreach (var command in script.Commands.Skip(sent))
        {
            session.Tell(command);
        }

        sent = script.Commands.Count;
        return session;
    }

    // One kind at a time, taking turns.
    private List<string> Costly(Dictionary<string, Rational> model, int turn)
    {
        var kinds = script.LazyFacts.FindAll(kind => budget.MayMixSorts || kind is not Embedding);
        return kinds
            .Select((_, i) => kinds[(i + turn) % kinds.Count])
            .Select(kind => kind.Broken(term => model[term], pointwise: true).ToList())
            .FirstOrDefault(facts => facts.Count > 0, []);
    }

    private Dictionary<string, Rational>? Watch()
    {
        var watched = script.LazyFacts.SelectMany(facts => facts.Watched).Distinct().ToList();
        return watched.Count == 0
            ? null
            : watched
                .Zip(Values(watched))
                .ToDictionary(
                    pair => pair.First,
                    pair => pair.Second.AsNumber() ?? throw SolverFailedException.Unreadable(pair.Second.ToString())
                );
    }
}
