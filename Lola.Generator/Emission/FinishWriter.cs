using Lola.Generator.Steps;

namespace Lola.Generator.Emission;

/// <summary>Writes the methods that end a trace.</summary>
internal sealed class FinishWriter(SynchronousPlan plan, CodeWriter code, StepWriter steps, VerdictWriter verdict)
{
    public void Write()
    {
        var count = plan.Control.Steps.Name;
        var finished = plan.Control.Finished.Name;
        code.Member(
            $$"""
            /// <summary>Ends the trace and settles all that waited on the future. Calling it again does no harm.</summary>
            /// <returns>Everything that fired or was violated at the positions that this call settled.</returns>
            public Verdict Finish()
            {
                Verdict all = default(Verdict);
                while (TryFinishStep(out Verdict next))
                {
                    all = all.{{verdict.Union}}(next);
                    if (!{{finished}})
                    {
                        break; // A handler has started a new trace.
                    }
                }

                return all;
            }

            /// <summary>Ends the trace and settles one more position of each delayed output, trigger and check.</summary>
            /// <param name="verdict">What this step settled.</param>
            /// <returns>False if nothing was left to settle.</returns>
            """
        );
        code.Block("public bool TryFinishStep(out Verdict verdict)", () =>
        {
            code.Line($"{finished} = true;" + (plan.Steady is null ? "" : $"\n{plan.Steady.Name} = false;"));
            code.Line(
                plan.Control.Length?.Name is not { } length
                    ? "verdict = default(Verdict);\nreturn false;"
                    : $"""
                    {length} = {plan.Names.EventCount};
                    bool isPending = {length} > 0 && {count} - {length} < {plan.Names.MaxDelay};
                    verdict = isPending ? {steps.EmptyStep} : default(Verdict);
                    return isPending;
                    """
            );
        });
    }
}
