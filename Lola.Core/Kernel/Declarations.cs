using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>An input, output, hidden stream, trigger, assumption, assertion or cover.</summary>
internal abstract class Declaration
{
    /// <summary>Its place in <see cref="Specification.Declarations"/>.</summary>
    public required int Index { get; init; }

    /// <summary>From its keyword to its last token. The inputs of <c>input a, b: T</c> share one span.</summary>
    public required SourceSpan Span { get; init; }

    /// <summary>The comments right above it, inside it and at the end of its last line, without their markers; lines end in \n. May be empty.</summary>
    public required string Comment { get; init; }

    /// <summary>
    /// The Bool signal, itself without a clock, in whose true steps this is computed; null for every step, as always in a
    /// synchronous file. In the other steps a stream keeps its values, and nothing is evaluated, fires or faults.
    /// </summary>
    public Signal? Clock { get; internal set; }

    /// <summary>For one of the user's declarations in a timed file, its pacing and filter as text: <c>@(a and b) when a > 0</c>.</summary>
    public string? Pacing { get; internal set; }

    /// <summary>What it computes at each position; nothing for an input.</summary>
    public abstract IEnumerable<Expr> Expressions { get; }
}

/// <summary>An input or output, the user's or hidden. Its values are those of its signals.</summary>
internal sealed class StreamDeclaration : Declaration
{
    /// <summary>A hidden stream's name is unique, has a <c>#</c> in it, and is never shown to users.</summary>
    public required string Name { get; init; }

    public required SourceSpan NameSpan { get; init; }

    public required bool IsInput { get; init; }

    public required StreamType Type { get; init; }

    /// <summary>One for each of its type's leaves.</summary>
    public required IReadOnlyList<Signal> Signals { get; init; }

    /// <summary>Null for the user's own streams.</summary>
    public Origin? Origin { get; init; }

    public bool IsHidden => Origin is not null;

    /// <summary>
    /// The window whose result this is. Proofs must reason from that description, and not from the definition:
    /// its machinery is long, and is right in machine arithmetic only.
    /// </summary>
    public Aggregation? Window { get; internal set; }

    public override IEnumerable<Expr> Expressions => Signals.Select(signal => signal.Definition).OfType<Expr>();
}

/// <summary>A declaration that watches one condition.</summary>
internal abstract class ConditionDeclaration : Declaration
{
    public required Expr Condition { get; init; }

    /// <summary>The message as the user gave it, escapes resolved and any values as written; null if there is none.</summary>
    public string? Message { get; init; }

    /// <summary>Null unless the message has values.</summary>
    public MessageTemplate? Template { get; init; }

    public override IEnumerable<Expr> Expressions =>
        Template is null ? [Condition] : [Condition, .. Template.Values.Select(value => value.Value)];
}

internal sealed class Trigger : ConditionDeclaration
{
    /// <summary>Counts the file's triggers from 1.</summary>
    public required int Number { get; init; }

    public required string? Id { get; init; }

    /// <summary>Fires the first time only. The condition is still evaluated at every position.</summary>
    public required bool Once { get; init; }
}

/// <summary>One <c>assume</c> or <c>assert</c>. Several may share an id.</summary>
internal sealed class Check : ConditionDeclaration
{
    public required bool IsAssumption { get; init; }

    /// <summary>An assertion has one. An assumption may have several, or none if it is for all.</summary>
    public required IReadOnlyList<string> Ids { get; init; }

    /// <summary>How notices name it: its ids with commas between them, or <c>*</c> for all.</summary>
    public string Id => Ids.Count == 0 ? "*" : string.Join(", ", Ids);

    public bool Serves(string id) => Ids.Count == 0 || Ids.Contains(id);
}

/// <summary>Claims that some trace which meets the id's assumptions makes the condition true. Monitors leave it out.</summary>
internal sealed class Cover : ConditionDeclaration
{
    public required string Id { get; init; }
}

/// <summary>A constant, for the API. Expressions have it written out.</summary>
/// <param name="Values">One for each of its type's leaves.</param>
internal sealed record NamedConstant(string Name, StreamType Type, IReadOnlyList<Value> Values, string Comment);
