using Lola.Core.Diagnostics;

namespace Lola.Cli.Editor.Proofs;

/// <summary>The values that a trace gives one signal, around the position that matters.</summary>
internal sealed record ShownValues(string Stream, string Text);

/// <summary>What the verifier found for a claim.</summary>
/// <param name="Claim">The one that was verified, which may be of an earlier text.</param>
/// <param name="State">The verdict in one word; empty for a file's warnings.</param>
/// <param name="Arithmetic">The one that the verdict holds in.</param>
internal sealed record ClaimResult(Claim Claim, string State, string Arithmetic, IReadOnlyList<Diagnostic> Findings)
{
    /// <summary>Of a file's warnings, those that are about one id.</summary>
    public ILookup<string, Diagnostic>? WarningsById { get; init; }

    /// <summary>Of the counterexample, or of a cover's example.</summary>
    public IReadOnlyList<ShownValues> Values { get; init; } = [];

    /// <summary>Writes the page with the plot to a path; null if there is no trace.</summary>
    public Action<string>? WritePlot { get; init; }
}
