using Lola.Verifier.Encodings;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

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
    private const long PreferenceEffort = 300_000;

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

    private static bool IsRound(Witness witness) => witness.Trace.Rows.All(row => Array.TrueForAll(row, Roundness.IsRound));

    private Refutation? Search(Prefix prefix, int length)
    {
        var fails = prefix.FailsAt(length);
        var answer = prefix.Query.Check([fails], FirstEffort);
        if (answer == Answer.Unknown && !IsBrief)
        {
            // A long trace is hard to find, but mostly repeats a few events, and then it is easy.
            var repeats = Periods.Any(period =>
                period < length / 4
                && prefix.Query.Check([fails, Preferences.Periodic(period, prefix, length)], FirstEffort) == Answer.Satisfiable
            );
            answer = repeats ? Answer.Satisfiable : prefix.Query.Check([fails]);
        }

        if (answer == Answer.Unsatisfiable)
        {
            // Later lengths profit from knowing that this one is clear.
            prefix.Script.Assert(Smt.Not(fails));
            return null;
        }

        var witness = answer == Answer.Satisfiable ? Replayed(prefix, length) : null;
        if (answer == Answer.Satisfiable && (witness is null || !IsRound(witness)))
        {
            witness = Preferred(prefix, length) ?? witness;
        }

        witness ??= new Sampler(problem.Goal, extreme: false, budget.Cancellation).FindViolation(IsBrief ? 20 : 200, length);
        var isCoarse = prefix.Script.HasProducts || (problem.Kind == TheoryKind.Rounded && prefix.Script.IsApproximate);

        // Unless the goal is sure to be false in ideal arithmetic, a trace may fail by rounding alone while a proof exists.
        var isIdeal = witness is null || problem.Kind != TheoryKind.Ideal ? true : IdealReplay.Violates(problem.Goal, witness.Trace);
        if ((witness is null || isIdeal != true) && (isCoarse || answer == Answer.Unknown) && !IsBrief)
        {
            (answer, var exact) = SearchExactly(length);
            witness = exact ?? (answer == Answer.Satisfiable || (answer == Answer.Unknown && isIdeal is null) ? witness : null);
        }

        if (witness is null && answer != Answer.Unsatisfiable)
        {
            undecided++;
            progress.Unreplayed ??= answer == Answer.Satisfiable ? new Unreplayed(length, !prefix.Script.IsApproximate) : null;
        }

        return witness is null ? null : new Refutation(witness);
    }

    private Witness? Preferred(Prefix prefix, int length)
    {
        // Hazards ignore guards, and a zero divisor may be the very point, so they are avoided only if they can be.
        bool HasModel(params string[] formulas) =>
            prefix.Query.Check([prefix.FailsAt(length), .. formulas], PreferenceEffort) == Answer.Satisfiable;
        var safe = prefix.Script.Hazards.Count > 0 && HasModel(Preferences.NoHazard(prefix)) ? Preferences.NoHazard(prefix) : Smt.True;
        return Enumerable
            .Range(0, IsBrief ? 2 : Preferences.Levels)
            .Select(level => HasModel(safe, Preferences.At(level, prefix, length)) ? Replayed(prefix, length) : null)
            .FirstOrDefault(witness => witness is not null);
    }

    private (Answer, Witness?) SearchExactly(int length)
    {
        var exact = problem.Kind == TheoryKind.Ideal ? problem with { ExactProducts = true } : problem with { Kind = TheoryKind.Bits };
        Tuple<Answer, Witness?>? Ask(int? level) => budget.Within(exactTime, limited =>
            {
                using var prefix = new Prefix(exact, length, length, limited);
                prefix.Script.Assert(prefix.FailsAt(length));
                prefix.Script.Assert(
                    level is null ? Smt.True : Smt.And(Preferences.At(level.Value, prefix, length), Preferences.NoHazard(prefix))
                );
                var answer = prefix.Query.CheckOnce();
                return Tuple.Create(answer, answer == Answer.Satisfiable ? Replayed(prefix, length) : null);
            });

        var (answer, witness) = Ask(null) ?? new(Answer.Unknown, null);
        int?[] levels = answer == Answer.Satisfiable && witness is null ? [0, 1, Preferences.Levels - 1] : [];
        return (answer, witness ?? levels.Select(level => Ask(level)?.Item2).FirstOrDefault(found => found is not null));
    }

    private Witness? Replayed(Prefix prefix, int length) =>
        Replay.Violation(problem.Goal, prefix.ReadTrace(length)) is { } witness
            ? Shrinker.Shrink(problem.Goal, witness, isShortest: undecided == 0)
            : null;
}
