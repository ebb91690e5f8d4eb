using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

internal enum NoticeKind
{
    /// <summary>The declaration divided by zero.</summary>
    Fault,
    Trigger,

    /// <summary>An assumption is false, or a float input is not finite.</summary>
    Assumption,
    Assertion,
}

/// <summary>What the monitor has to say about a declaration at a position.</summary>
internal readonly record struct Notice(Declaration Declaration, NoticeKind Kind, long Position) : IComparable<Notice>
{
    /// <summary>What a trigger, check or input gives notice of, apart from faults.</summary>
    public static NoticeKind KindOf(Declaration declaration) =>
        declaration switch
        {
            Trigger => NoticeKind.Trigger,
            Check { IsAssumption: false } => NoticeKind.Assertion,
            _ => NoticeKind.Assumption,
        };

    /// <summary>The order of the notices of one step.</summary>
    public int CompareTo(Notice other) =>
        Declaration != other.Declaration ? Declaration.Index - other.Declaration.Index
        : Position != other.Position ? Position.CompareTo(other.Position)
        : Kind - other.Kind;
}
