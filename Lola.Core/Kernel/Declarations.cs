using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>An input, output, trigger, assumption or assertion.</summary>
internal abstract class Declaration
{
    /// <summary>Its place in <see cref="Specification.Declarations"/>.</summary>
    public required int Index { get; init; }

    /// <summary>From its keyword to its last token. The inputs of <c>input a, b: T</c> share one span.</summary>
    public required SourceSpan Span { get; init; }

    /// <summary>The comments right above it, inside it and at the end of its last line, without their markers; lines end in \n. May be empty.</summary>
    public required string Comment { get; init; }

    /// <summary>What it computes at each position; nothing for an input.</summary>
    public abstract IEnumerable<Expr> Expressions { get; }
}

/// <summary>An input or output. Its values are those of its signals.</summary>
internal sealed class StreamDeclaration : Declaration
{
    public required string Name { get; init; }

    public required SourceSpan NameSpan { get; init; }

    public required bool IsInput { get; init; }

    public required StreamType Type { get; init; }

    /// <summary>One for a scalar stream; for a tuple, its leaves from left to right.</summary>
    public required IReadOnlyList<Signal> Signals { get; init; }

    public override IEnumerable<Expr> Expressions => Signals.Select(signal => signal.Definition).OfType<Expr>();
}

/// <summary>A scalar stream, or one leaf of a tuple stream.</summary>
internal sealed class Signal(int index, string name, ScalarType type, StreamDeclaration stream)
{
    /// <summary>Its place in <see cref="Specification.Signals"/>.</summary>
    public int Index { get; } = index;

    /// <summary>As a trace file's header has it: <c>speed</c> or <c>gear.0</c>.</summary>
    public string Name { get; } = name;

    public ScalarType Type { get; } = type;

    public StreamDeclaration Stream { get; } = stream;

    /// <summary>Null for an input. Lowering sets it once, after all signals exist, since definitions are recursive.</summary>
    public Expr? Definition { get; internal set; }

    public override string ToString() => Name;
}

internal sealed class Trigger : Declaration
{
    /// <summary>Counts the file's triggers from 1.</summary>
    public required int Number { get; init; }

    public required string? Id { get; init; }

    /// <summary>The message as the user gave it, escapes resolved; null if there is none.</summary>
    public required string? Message { get; init; }

    /// <summary>Fires the first time only. The condition is still evaluated at every position.</summary>
    public required bool Once { get; init; }

    public required Expr Condition { get; init; }

    public override IEnumerable<Expr> Expressions => [Condition];
}

/// <summary>One <c>assume</c> or <c>assert</c>. Several may share an id.</summary>
internal sealed class Check : Declaration
{
    public required bool IsAssumption { get; init; }

    public required string Id { get; init; }

    public required Expr Condition { get; init; }

    public override IEnumerable<Expr> Expressions => [Condition];
}
