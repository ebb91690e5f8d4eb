using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>Looks for a violation among the traces of length 1, 2, and so on, so that the first one found is a shortest.</summary>
/// <param name="problem">The goal, in a linear theory.</param>
/// <param name="budget">Ends the search.</param>
/// <param name="progress">Is told how far the search got.</param>
/// <param name="exactTime">The time for each query in the exact theory, which decides where the linear one is too coarse.</param>
internal sealed class TraceSearch(Problem problem, Budget budget, Progress progress, TimeSpan exactTime)
{
    private const int MostUndecidedLengths = 4;
    private const int LengthsAfterUnreplayed = 8;
    private const long FirstEffort = 1_000_000;

    private static readonly int[] Periods = [1, 2, 12];

    private int undecided;

    private bool IsBrief => exactTime == TimeSpan.Zero;

    /// <summary>A search in the linear theory alone, which ends at the first length that it cannot decide.</summary>
    public static Refutation? Briefly(Problem problem, int longest, Budget budget) =>
        new TraceSearch(problem, budget, new Progress(), TimeSpan.Zero).Run(longest) as Refutation;

    public Outcome? Run(int longest)
    {
        var looksAhead = problem.Goal.Cone.LooksAhead;
        for (int from = 1, to; from <= longest; from = to + 1)
        {
            to = looksAhead ? Math.Min(longest, Math.Max(4, 2 * (from - 1))) : longest;
            using var prefix = new Prefix(problem, from, to, budget);
            var allClear = looksAhead && prefix.Query.Check([prefix.AnyFailure]) == Answer.Unsatisfiable;
            for (var length = from; length <= to; length++)
            {
                budget.Cancellation.ThrowIfCancellationRequested();
                if (!allClear && Search(prefix, length) is { } found)
                {
                    return found;
                }

                progress.ClearedLength = undecided == 0 ? length : progress.ClearedLength;
                if (undecided == (IsBrief ? 1 : MostUndecidedLengths) || length == progress.Unreplayed?.Length + LengthsAfterUnreplayed)
                {
                    return progress.Unreplayed;
                }
            }
        }

        return progress.Unreplayed;
    }

    private Refutation? Search(Prefix prefix, int length)
    {
        var linear = AskLinearly(prefix, length);
        if (linear == Answer.Unsatisfiable)
        {
            // Later lengths profit from knowing that this one is clear.
            prefix.Script.Assert(Smt.Not(prefix.FailsAt(length)));
            return null;
        }

        var (answer, witness) = new WitnessFinder(problem, length, isShortest: undecided == 0, budget, exactTime).Find(prefix, linear);
        if (witness is not null)
        {
            return new Refutation(witness);
        }

        if (answer == Answer.Satisfiable)
        {
            progress.Unreplayed ??= new Unreplayed(length, IsExact: !prefix.Script.IsApproximate);
        }

        undecided += answer == Answer.Unsatisfiable ? 0 : 1;
        return null;
    }

    private Answer AskLinearly(Prefix prefix, int length)
    {
        var fails = prefix.FailsAt(length);
        var answer = prefix.Query.Check([fails], FirstEffort);
        if (answer != Answer.Unknown || IsBrief)
        {
            return answer;
        }

        // A long trace is hard to find, but mostly repeats a few events, and then it is easy.
        bool FailsWith(int period) =>
            prefix.Query.Check([fails, Preferences.Periodic(period, prefix, length)], FirstEffort) == Answer.Satisfiable;
        return Periods.Where(period => period < length / 4).Any(FailsWith) ? Answer.Satisfiable : prefix.Query.Check([fails]);
    }
}
