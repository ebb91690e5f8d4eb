using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>A checked specification: all that a back end reads. Lists are in declaration order.</summary>
internal sealed class Specification
{
    public Specification(SourceFile source, IReadOnlyList<Declaration> declarations, Schedule schedule)
    {
        (Source, Declarations, Schedule) = (source, declarations, schedule);
        var streams = declarations.OfType<StreamDeclaration>().ToList();
        Inputs = streams.FindAll(stream => stream.IsInput);
        Outputs = streams.FindAll(stream => !stream.IsInput);
        Triggers = [.. declarations.OfType<Trigger>()];
        Checks = [.. declarations.OfType<Check>()];
        Signals = [.. streams.SelectMany(stream => stream.Signals)];
        InputSignals = [.. Inputs.SelectMany(stream => stream.Signals)];
    }

    public SourceFile Source { get; }

    public IReadOnlyList<Declaration> Declarations { get; }

    public IReadOnlyList<StreamDeclaration> Inputs { get; }

    public IReadOnlyList<StreamDeclaration> Outputs { get; }

    public IReadOnlyList<Trigger> Triggers { get; }

    public IReadOnlyList<Check> Checks { get; }

    public IReadOnlyList<Signal> Signals { get; }

    /// <summary>The columns of a trace.</summary>
    public IReadOnlyList<Signal> InputSignals { get; }

    public Schedule Schedule { get; }

    /// <summary>What a notice says: the trigger's message, else its condition as written.</summary>
    public string MessageOf(Trigger trigger) => trigger.Message ?? Source.Excerpt(trigger.Condition.Span, 200);
}
