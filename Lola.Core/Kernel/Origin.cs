using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>Why the lowering made a hidden stream.</summary>
internal enum HiddenRole
{
    /// <summary>An input that the driver sets: see <see cref="Timing"/>.</summary>
    Timing,

    /// <summary>A Bool for a pacing or a filter. It has no clock itself, and its past is never read.</summary>
    Clock,

    /// <summary>True on its clock, so that its latest value says whether that clock has ever held.</summary>
    Seen,

    /// <summary>The time on its clock, so that its latest value says when that clock last held.</summary>
    Stamp,

    /// <summary>An expression or a function's call whose past is read.</summary>
    Local,

    /// <summary>Part of a window's machinery. Only other parts and results read it.</summary>
    WindowPart,

    /// <summary>See <see cref="StreamDeclaration.Window"/>.</summary>
    WindowResult,
}

/// <summary>Where a hidden stream comes from.</summary>
internal sealed class Origin(HiddenRole role, SourceSpan span)
{
    public HiddenRole Role { get; } = role;

    /// <summary>The text that it stands for; empty where there is none.</summary>
    public SourceSpan Span { get; } = span;

    /// <summary>The user's declaration to which its division by zero belongs. Null for a stream that cannot fault.</summary>
    public Declaration? Owner { get; internal set; }
}
