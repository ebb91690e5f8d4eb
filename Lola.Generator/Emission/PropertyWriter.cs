using Lola.Core.Kernel;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the constants and the properties: the outputs, and where the trace stands.</summary>
internal sealed class PropertyWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods)
{
    private readonly string steps = plan.Control.Steps.Name;

    public void WriteConstants()
    {
        code.Member(
            $"""
            /// <summary>The bytes of all values that the monitor keeps. The runtime adds its object headers and padding.</summary>
            public const int {plan.Names.StateSizeInBytes} = {plan.StateSize};

            /// <summary>The greatest delay, and so the number of steps that settle the end of a trace.</summary>
            public const int {plan.Names.MaxDelay} = {plan.MaxDelay};
            """
        );
        foreach (var declaration in plan.Specification.Declarations)
        {
            if (plan.Names.DelayOf(declaration) is { } name)
            {
                code.Member(
                    $"""
                    /// <summary>How many events <see cref="{(declaration is Trigger ? "Verdict." : "")}{plan.Names.MemberOf(
                        declaration
                    )}"/> is behind the newest, since it reads the future.</summary>
                    public const int {name} = {plan.DelayOf(declaration)};
                    """
                );
            }
        }
    }

    public void WriteProperties()
    {
        code.Member(
            $"""
            /// <summary>The number of events of this trace so far. Positions count from 0.</summary>
            public long {plan.Names.EventCount} => {(
                plan.Control.Length is { } length ? $"{CSharp.Math}.Min({steps}, {length.Name})" : steps
            )};

            /// <summary>Whether the trace has ended, so that <see cref="Reset"/> must come before the next event.</summary>
            public bool {plan.Names.IsFinished} => {plan.Control.Finished.Name};
            """
        );
        foreach (var output in plan.Specification.Outputs)
        {
            Write(output);
        }
    }

    private void Write(StreamDeclaration output)
    {
        var (name, type, delay) = (plan.Names.MemberOf(output), CSharp.TypeName(output.Type), plan.Names.DelayOf(output));
        var remark = delay is null ? "" : $"It is <see cref=\"{delay}\"/> events behind, and null until it has a value. ";
        code.Document(
            output.Comment,
            $"The latest value of <c>{CodeWriter.Xml(output.Name)}</c>.",
            plan.Specification.Source.Slice(output.Span),
            remark
        );

        var value = Assemble(output.Type, new Queue<Signal>(output.Signals));
        if (delay is null)
        {
            code.Line(
                $"public {type} {name} => {(output.Signals.All(plan.Signals.StartsAtZero) ? value : $"{steps} > 0 ? {value} : default({type})")};"
            );
            return;
        }

        code.Line(
            $"""
            public {type}? {name} => {steps} > {delay} ? {value} : default({type}?);

            /// <summary>The position that <see cref="{name}"/> is about; null until it has a value.</summary>
            public long? {plan.Names.PositionOf(
                output
            )} => {steps} > {delay} ? {CSharp.Math}.Min({steps} - {delay}, {plan.Control.Length!.Name}) - 1 : default(long?);
            """
        );
    }

    private string Assemble(StreamType type, Queue<Signal> leaves) =>
        type.Scalar is null
            ? $"({string.Join(", ", type.Elements.Select(element => Assemble(element, leaves)))})"
            : methods.Spell(plan.Signals.Latest(methods.Resting, leaves.Dequeue()));
}
