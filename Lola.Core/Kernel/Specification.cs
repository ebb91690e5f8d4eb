using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>A pacing in a synchronous file, where it always holds.</summary>
/// <param name="Inputs">The streams that it names.</param>
internal sealed record IgnoredPacing(Declaration Declaration, SourceSpan Span, IReadOnlyList<StreamDeclaration> Inputs);

/// <summary>What a kernel was lowered from. Only the reference evaluator looks inside.</summary>
internal interface ISourceModel;

/// <summary>
/// The kernel of a checked file: all that a back end reads. Lists are in declaration order, with hidden streams after the user's.
/// Every span lies in <see cref="Source"/>: what comes from another file has the span of its use.
/// </summary>
internal sealed class Specification
{
    public Specification(SourceFile source, IReadOnlyList<Declaration> declarations, Schedule schedule)
    {
        Source = source;
        Declarations = declarations;
        Schedule = schedule;
        var streams = declarations.OfType<StreamDeclaration>().ToList();
        Inputs = streams.FindAll(stream => stream.IsInput && !stream.IsHidden);
        Outputs = streams.FindAll(stream => !stream.IsInput && !stream.IsHidden);
        Triggers = [.. declarations.OfType<Trigger>()];
        Checks = [.. declarations.OfType<Check>()];
        Covers = [.. declarations.OfType<Cover>()];
        Signals = [.. streams.SelectMany(stream => stream.Signals)];
        InputSignals = [.. Inputs.SelectMany(stream => stream.Signals)];
    }

    public SourceFile Source { get; }

    /// <summary>Hidden streams included.</summary>
    public IReadOnlyList<Declaration> Declarations { get; }

    /// <summary>The user's.</summary>
    public IReadOnlyList<StreamDeclaration> Inputs { get; }

    /// <summary>The user's.</summary>
    public IReadOnlyList<StreamDeclaration> Outputs { get; }

    public IReadOnlyList<Trigger> Triggers { get; }

    public IReadOnlyList<Check> Checks { get; }

    public IReadOnlyList<Cover> Covers { get; }

    /// <summary>Hidden ones included.</summary>
    public IReadOnlyList<Signal> Signals { get; }

    /// <summary>The columns of a trace.</summary>
    public IReadOnlyList<Signal> InputSignals { get; }

    public Schedule Schedule { get; }

    /// <summary>Null for a kernel that was made from another.</summary>
    public ISourceModel? Model { get; init; }

    /// <summary>Null for a synchronous file. A timed one has no delays.</summary>
    public Timing? Timing { get; init; }

    public IReadOnlyList<Aggregation> Windows { get; init; } = [];

    /// <summary>Imported ones included.</summary>
    public IReadOnlyList<NamedConstant> Constants { get; init; } = [];

    /// <summary>The enums and the records that have a name, imported ones included.</summary>
    public IReadOnlyList<StreamType> Types { get; init; } = [];

    /// <summary>The inputs that no expression and no pacing names.</summary>
    public IReadOnlyList<StreamDeclaration> UnusedInputs { get; init; } = [];

    public IReadOnlyList<IgnoredPacing> IgnoredPacings { get; init; } = [];

    /// <summary>What a notice says: the trigger's message, else its condition as written.</summary>
    public string MessageOf(Trigger trigger) => trigger.Message ?? Source.Excerpt(trigger.Condition.Span, 200);

    /// <summary>Some declarations and all that they need, through reads and clocks.</summary>
    public static HashSet<Declaration> Closure(IEnumerable<Declaration> roots)
    {
        var needed = new HashSet<Declaration>(roots);
        var pending = new Stack<Declaration>(needed);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            var signals = next.Expressions.SelectMany(expr => expr.Reads()).Select(read => read.Signal);
            foreach (var signal in next.Clock is { } clock ? signals.Append(clock) : signals)
            {
                if (needed.Add(signal.Stream))
                {
                    pending.Push(signal.Stream);
                }
            }
        }

        return needed;
    }
}
