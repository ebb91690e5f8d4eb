using Lola.Core.Kernel;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the members of a synchronous class. Its own part is the delays, the outputs and where the trace stands.</summary>
internal sealed class SynchronousWriter(
    SynchronousPlan plan,
    CodeWriter code,
    MethodWriter methods,
    DeliveryWriter delivery,
    VerdictWriter verdict
) : IStepsWriter
{
    private readonly StepWriter steps = new(plan, code, methods, delivery);
    private readonly string count = plan.Control.Steps.Name;

    public void WriteConstants()
    {
        code.Member(
            $"""
            /// <summary>The greatest delay, and so the number of steps that settle the end of a trace.</summary>
            public const int {plan.Names.MaxDelay} = {plan.MaxDelay};
            """
        );
        foreach (var declaration in plan.Specification.Declarations)
        {
            if (plan.Names.DelayOf(declaration) is { } name)
            {
                var member = (declaration is Trigger ? "Verdict." : "") + plan.Names.MemberOf(declaration);
                code.Member(
                    $"""
                    /// <summary>How many events <see cref="{member}"/> is behind the newest, since it reads the future.</summary>
                    public const int {name} = {plan.DelayOf(declaration)};
                    """
                );
            }
        }
    }

    public void WritePublicMembers()
    {
        var events = plan.Control.Length is { } length ? $"{CSharp.Math}.Min({count}, {length.Name})" : count;
        code.Member(
            $"""
            /// <summary>The number of events of this trace so far. Positions count from 0.</summary>
            public long {plan.Names.EventCount} => {events};

            /// <summary>Whether the trace has ended, so that <see cref="Reset"/> must come before the next event.</summary>
            public bool {plan.Names.IsFinished} => {plan.Control.Finished.Name};
            """
        );
        foreach (var output in plan.Specification.Outputs)
        {
            Write(output);
        }

        steps.WriteStep();
        new RunWriter(plan, code, steps).Write();
        new FinishWriter(plan, code, steps, verdict).Write();
    }

    public void WritePrivateMethods() => steps.WritePrivateMethods();

    private void Write(StreamDeclaration output)
    {
        var properties = new OutputWriter(plan, code);
        var leaves = output.Signals.Select(signal => plan.Helpers.Spell(plan.Signals.Latest(plan.Resting, signal)));
        if (plan.Names.DelayOf(output) is not { } delay)
        {
            properties.WriteZeroAtFirst(output, leaves, output.Signals.All(plan.Reads.Histories.StartsAtZero) ? null : $"{count} > 0");
            return;
        }

        var hasValue = $"{count} > {delay}";
        var position = $"{CSharp.Math}.Min({count} - {delay}, {plan.Control.Length!.Name}) - 1";
        properties.WriteAbsentAtFirst(output, leaves, hasValue, $"It is <see cref=\"{delay}\"/> events behind, and");
        code.Member(
            $"""
            /// <summary>The position that <see cref="{plan.Names.MemberOf(output)}"/> is about; null until it has a value.</summary>
            public long? {plan.Names.PositionOf(output)} => {hasValue} ? {position} : default(long?);
            """
        );
    }
}
