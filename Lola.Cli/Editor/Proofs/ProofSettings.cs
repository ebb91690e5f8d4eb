using Lola.Core.Kernel;

namespace Lola.Cli.Editor.Proofs;

/// <summary>How the editor verifies a file.</summary>
internal sealed record ProofSettings(bool MachineArithmetic = false, double TimeoutSeconds = Limits.DefaultTimeoutSeconds)
{
    /// <summary>Unchanged unless the word names an arithmetic.</summary>
    public ProofSettings WithArithmetic(string? word) =>
        word?.ToUpperInvariant() switch
        {
            "MACHINE" => this with { MachineArithmetic = true },
            "IDEAL" => this with { MachineArithmetic = false },
            _ => this,
        };
}
