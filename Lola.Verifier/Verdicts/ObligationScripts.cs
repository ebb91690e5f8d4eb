using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Results;

namespace Lola.Verifier.Verdicts;

/// <summary>Writes a proof's obligation as standard SMT-LIB, one script for each place in a trace where the step can lie.</summary>
internal static class ObligationScripts
{
    /// <param name="proof">What is written.</param>
    /// <param name="method">How it was proved, for a comment.</param>
    /// <param name="prefix">Starts each script's name.</param>
    public static IEnumerable<Obligation> Of(Proof proof, string method, string prefix)
    {
        var (first, last) = proof.Step.Unrolling.Positions.Outermost;
        (string Name, string Meaning, string Condition)[] cases =
        [
            ("begin", "the start of the trace is in sight", Smt.Not(first)),
            ("run", "neither end of the trace is in sight", Smt.And(first, last)),
            ("end", "only the end of the trace is in sight", Smt.And(first, Smt.Not(last))),
        ];
        return cases
            .Where(each => each.Condition != Smt.False)
            .Select(each => new Obligation(prefix + each.Name, Script(proof, method, each.Meaning, each.Condition)));
    }

    private static string Script(Proof proof, string method, string meaning, string condition) =>
        $"""
            ; Proof by {method}.
            ; This is the case in which {meaning}.
            ; s@k is the stream s at k positions from the one to prove, and exists$k says that the trace has that position.
            (set-info :smt-lib-version 2.6)
            (set-logic {Logic(proof.Problem)})
            (set-info :status unsat)
            {string.Join('\n', proof.Step.Script.Commands)}
            (assert {condition})
            (check-sat)

            """;

    private static string Logic(Problem problem)
    {
        if (problem.Kind == TheoryKind.Bits)
        {
            return "QF_BVFP";
        }

        return problem.ExactProducts ? "QF_NIRA" : "QF_LIRA";
    }
}
