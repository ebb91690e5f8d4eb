using Lola.Generator.Steps;
using Lola.Generator.Timed;

namespace Lola.Generator.Emission;

/// <summary>Puts the members of the class in the order in which a reader wants them.</summary>
internal sealed class ClassWriter(MonitorPlan plan, CodeWriter code)
{
    public void Write()
    {
        var methods = new MethodWriter(plan, code);
        var state = new StateWriter(plan, code);
        var table = new NoticeTableWriter(plan, code);
        var verdict = new VerdictWriter(plan, code, table);
        var delivery = new DeliveryWriter(plan, code, table, verdict);
        var saving = new SaveWriter(plan, code, methods);
        IStepsWriter steps = plan is TimedPlan timed
            ? new TimedWriter(timed, code, methods, delivery, verdict)
            : new SynchronousWriter((SynchronousPlan)plan, code, methods, delivery, verdict);

        state.WriteSize();
        saving.WriteSize();
        steps.WriteConstants();
        new ConstantWriter(plan, code).Write();
        state.WriteFields();
        table.WriteTable();
        state.WriteConstructor();
        delivery.WriteEvents();
        steps.WritePublicMembers();
        state.WriteReset();
        saving.WriteMethods();
        steps.WritePrivateMethods();
        delivery.WriteMethods();
        verdict.WriteDescription();
        methods.WriteParts();
        new TypeWriter(plan, code).Write();
        new InputWriter(plan, code).Write();
        verdict.Write();
        new NoticeWriter(plan, code).Write();
        table.WriteType();
        new MessageWriter(plan, code).Write();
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
