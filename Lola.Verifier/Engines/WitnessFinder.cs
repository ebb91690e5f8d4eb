using Lola.Verifier.Encodings;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Engines;

/// <summary>What is known of the traces of one length: the last word of a solver, and a violation that replays, if any.</summary>
internal sealed record LengthResult(Answer Answer, Witness? Witness);

/// <summary>Looks for a violation that replays and reads well, at a length that the linear theory does not rule out.</summary>
/// <param name="problem">The goal, in a linear theory.</param>
/// <param name="length">Of the traces.</param>
/// <param name="isShortest">Whether all shorter lengths are clear.</param>
/// <param name="budget">Ends the search.</param>
/// <param name="exactTime">For each query in the exact theory; none in a brief search.</param>
internal sealed class WitnessFinder(Problem problem, int length, bool isShortest, Budget budget, TimeSpan exactTime)
{
    private const long PreferenceEffort = 300_000;

    private static readonly int[] ExactPreferences = [0, 1, Preferences.Levels - 1];

    private bool IsBrief => exactTime == TimeSpan.Zero;

    /// <summary>Where <paramref name="linear"/> is satisfiable, the prefix has that model.</summary>
    public LengthResult Find(Prefix prefix, Answer linear)
    {
        var witness = linear == Answer.Satisfiable ? FromModels(prefix) : null;
        witness ??= new Sampler(problem.Goal, extreme: false, budget.Cancellation).FindViolation(IsBrief ? 20 : 200, length);

        // A trace may fail by rounding alone, while a proof in ideal arithmetic exists.
        var breaksClaim = witness is null ? false : BreaksClaim(witness);
        var isCoarse = prefix.Script.HasProducts || (problem.Kind == TheoryKind.Rounded && prefix.Script.IsApproximate);
        var exactMayKnowMore = isCoarse || linear == Answer.Unknown;
        if (breaksClaim == true || !exactMayKnowMore || IsBrief)
        {
            return new LengthResult(linear, witness);
        }

        var exact = Exactly();
        var witnessStands = exact.Answer == Answer.Satisfiable || (exact.Answer == Answer.Unknown && breaksClaim is null);
        return exact.Witness is null && witnessStands ? exact with { Witness = witness } : exact;
    }

    private static bool IsRound(Witness witness) => witness.Trace.Rows.All(row => Array.TrueForAll(row, Roundness.IsRound));

    // In the problem's own arithmetic; null if that cannot be told.
    private bool? BreaksClaim(Witness witness) =>
        problem.Kind == TheoryKind.Ideal ? IdealReplay.Violates(problem.Goal, witness.Trace) : true;

    private Witness? FromModels(Prefix prefix)
    {
        var first = Replayed(prefix);
        return first is not null && IsRound(first) ? first : Preferred(prefix) ?? first;
    }

    private Witness? Preferred(Prefix prefix)
    {
        // Hazards ignore guards, and a zero divisor may be the very point, so they are avoided only if they can be.
        bool HasModel(params string[] formulas) =>
            prefix.Query.Check([prefix.FailsAt(length), .. formulas], PreferenceEffort) == Answer.Satisfiable;
        var safe = prefix.Script.Hazards.Count > 0 && HasModel(Preferences.NoHazard(prefix)) ? Preferences.NoHazard(prefix) : Smt.True;
        return Enumerable
            .Range(0, IsBrief ? 2 : Preferences.Levels)
            .Select(level => HasModel(safe, Preferences.At(level, prefix, length)) ? Replayed(prefix) : null)
            .FirstOrDefault(witness => witness is not null);
    }

    private LengthResult Exactly()
    {
        var result = AskExactly(preference: null);
        if (result is not { Answer: Answer.Satisfiable, Witness: null })
        {
            return result;
        }

        var preferred = ExactPreferences.Select(level => AskExactly(level).Witness);
        return result with { Witness = preferred.FirstOrDefault(witness => witness is not null) };
    }

    private LengthResult AskExactly(int? preference) =>
        budget.Within(exactTime, limited => AskExactly(preference, limited)) ?? new LengthResult(Answer.Unknown, null);

    private LengthResult AskExactly(int? preference, Budget limited)
    {
        var exact = problem.Kind == TheoryKind.Ideal ? problem with { ExactProducts = true } : problem with { Kind = TheoryKind.Bits };
        using var prefix = new Prefix(exact, length, length, limited);
        prefix.Script.Assert(prefix.FailsAt(length));
        if (preference is { } level)
        {
            prefix.Script.Assert(Smt.And(Preferences.At(level, prefix, length), Preferences.NoHazard(prefix)));
        }

        var answer = prefix.Query.CheckOnce();
        return new LengthResult(answer, answer == Answer.Satisfiable ? Replayed(prefix) : null);
    }

    private Witness? Replayed(Prefix prefix) =>
        Replay.Violation(problem.Goal, prefix.ReadTrace(length)) is { } witness ? Shrinker.Shrink(problem.Goal, witness, isShortest) : null;
}
