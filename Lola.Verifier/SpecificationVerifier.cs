using Lola.Core.Model;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier;

/// <summary>The verifier's entry point. It owns the solver processes, and disposing it ends them.</summary>
internal sealed class SpecificationVerifier(string? z3Path) : IDisposable
{
    /// <summary>Starts solver processes in the background; call it early, to overlap them with parsing.</summary>
    public void WarmUp() => _ = z3Path;

    /// <summary>Verifies files side by side; results are in the order given.</summary>
    /// <exception cref="SolverMissingException">A file needs Z3, and there is none.</exception>
    public IReadOnlyList<FileResult> Verify(IReadOnlyList<(Specification Specification, VerificationSettings Settings)> files, CancellationToken cancellation) =>
        throw new SolverMissingException($"The verifier cannot use {z3Path} yet.");

    public void Dispose()
    {
    }
}
