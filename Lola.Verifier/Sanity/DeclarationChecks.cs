using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Results;

namespace Lola.Verifier.Sanity;

/// <summary>Finds what is declared and has no effect. It needs no solver.</summary>
internal static class DeclarationChecks
{
    public static IEnumerable<Finding> Run(Specification specification) =>
        [.. UnusedAssumptions(specification), .. UnusedInputs(specification), .. PacingsAsConditions(specification)];

    private static IEnumerable<Finding> UnusedAssumptions(Specification specification)
    {
        var asserted = specification.Checks.Where(check => !check.IsAssumption).Select(check => check.Id);
        var claimed = asserted.Concat(specification.Covers.Select(cover => cover.Id)).ToHashSet();
        foreach (var assumption in specification.Checks)
        {
            foreach (var id in assumption.Ids.Except(claimed))
            {
                var effect = assumption.Ids.Any(claimed.Contains) ? "that id serves nothing here" : "no proof uses this assumption";
                var hint = Spelling.Closest(id, claimed) is { } meant
                    ? $"Did you mean <{meant}>?"
                    : "Give it the id of the assertions that it is for.";
                var message = $"No assertion has the id <{id}>, so {effect}. {hint}";
                yield return new Finding(new Diagnostic(VerificationCodes.UnusedAssumption, assumption.Span, message), id);
            }
        }
    }

    private static IEnumerable<Finding> UnusedInputs(Specification specification) =>
        from input in specification.UnusedInputs
        let message = $"The input '{input.Name}' is never read. Check for a line that names another in its place, or remove it."
        select new Finding(new Diagnostic(VerificationCodes.UnusedInput, input.NameSpan, message));

    // A pacing on numbers only says when they arrive, and that they do in every event is what a synchronous file means.
    private static IEnumerable<Finding> PacingsAsConditions(Specification specification) =>
        from pacing in specification.IgnoredPacings
        let unread = pacing.Inputs.FirstOrDefault(input => input.Type.Scalar == ScalarType.Bool && !Reads(pacing.Declaration, input))
        where unread is not null
        let message = $"This pacing has no effect: the declaration is evaluated in every event, whether '{unread.Name}' is true or false. "
            + $"For a condition, write 'if {unread.Name} then ... else ...'; for inputs that arrive apart, add 'import time'."
        select new Finding(new Diagnostic(VerificationCodes.PacingAsCondition, pacing.Span, message));

    // Whoever tests the value does not rely on the pacing to do that.
    private static bool Reads(Declaration declaration, StreamDeclaration input) => Specification.Closure([declaration]).Contains(input);
}
