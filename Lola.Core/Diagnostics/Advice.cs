using Lola.Core.Text;

namespace Lola.Core.Diagnostics;

/// <summary>The end of a message, which says what to do, and the edit that does it if there is just one.</summary>
/// <param name="Text">Begins with a space, unless it is empty.</param>
internal sealed record Advice(string Text, Replacement? Fix = null)
{
    public static Advice None { get; } = new("");

    public static Advice Meant(SourceSpan written, string meant) => new($" Did you mean '{meant}'?", new Replacement(written, meant));

    /// <summary>Proposes the candidate that is spelt most like a name; null when none is close.</summary>
    public static Advice? Respell(SourceSpan written, string name, IEnumerable<string> candidates) =>
        Spelling.Closest(name, candidates) is { } closest ? Meant(written, closest) : null;
}
