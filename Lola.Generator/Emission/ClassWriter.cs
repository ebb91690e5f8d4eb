using Lola.Generator.Steps;

namespace Lola.Generator.Emission;

/// <summary>Puts the members of the class in the order in which a reader wants them.</summary>
internal sealed class ClassWriter(MonitorPlan plan, CodeWriter code)
{
    public void Write()
    {
        var methods = new MethodWriter(plan, code);
        var state = new StateWriter(plan, code, methods);
        var verdict = new VerdictWriter(plan, code);
        var notices = new NoticeWriter(plan, code, verdict);
        var properties = new PropertyWriter(plan, code, methods);
        var steps = new StepWriter(plan, code, methods, notices);

        properties.WriteConstants();
        state.WriteFields();
        notices.WriteTable();
        state.WriteConstructor();
        notices.WriteEvents();
        properties.WriteProperties();
        steps.WriteStep();
        new RunWriter(plan, code, methods, steps).Write();
        new FinishWriter(plan, code, steps, verdict).Write();
        state.WriteReset();
        steps.WritePrivateMethods();
        notices.WriteDelivery();
        methods.WriteParts();
        new InputWriter(plan, code).Write();
        verdict.Write();
        notices.WriteTypes();
        methods.WriteHelpers();
        WriteChecksum();
    }

    // Without it, dotnet watch would patch an edit into the running program, and no build would prove it.
    private void WriteChecksum()
    {
        code.Member(
            $"""
            // Hot reload cannot change a constant, so an edit of the specification leads to a build, which proves it.
            private const uint {plan.Names.Class.Claim("Checksum")} = 0x{code.Checksum():X8};
            """
        );
    }
}
