using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

internal enum NoticeKind
{
    /// <summary>The declaration divided by zero.</summary>
    Fault,
    Trigger,

    /// <summary>An assumption is false, or an input is not finite or not in its enum.</summary>
    Assumption,
    Assertion,
}

/// <summary>What the monitor has to say about a declaration at a position.</summary>
internal readonly record struct Notice(Declaration Declaration, NoticeKind Kind, long Position) : IComparable<Notice>
{
    /// <summary>The user's message with its values; null if it has none.</summary>
    public string? Message { get; init; }

    /// <summary>The value of its condition at which a trigger or check gives notice.</summary>
    public static bool RaisedBy(ConditionDeclaration declaration) => declaration is Trigger;

    /// <summary>What a trigger, check or input gives notice of, apart from faults.</summary>
    public static NoticeKind KindOf(Declaration declaration) =>
        declaration switch
        {
            Trigger => NoticeKind.Trigger,
            Check { IsAssumption: false } => NoticeKind.Assertion,
            _ => NoticeKind.Assumption,
        };

    /// <summary>The order of the notices of one step.</summary>
    public int CompareTo(Notice other)
    {
        if (Declaration != other.Declaration)
        {
            return Declaration.Index - other.Declaration.Index;
        }

        return Position != other.Position ? Position.CompareTo(other.Position) : Kind - other.Kind;
    }
}
