using Lola.Core.Kernel;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier;

/// <summary>The verifier's entry point. It owns the solver processes, and disposing it ends them.</summary>
/// <param name="z3Path">A Z3 library or program; null searches for one.</param>
internal sealed class SpecificationVerifier(string? z3Path) : IDisposable
{
    private readonly SolverPool solvers = new(() => Z3Location.Find(z3Path));

    /// <summary>Starts solver processes in the background; call it early, to overlap them with parsing.</summary>
    public void WarmUp() => new Thread(() => solvers.WarmUp(Math.Min(2, Jobs.Workers))) { IsBackground = true }.Start();

    /// <summary>Verifies files side by side; results are in the order given.</summary>
    /// <exception cref="SolverMissingException">A file has an assertion or a cover, and there is no Z3.</exception>
    public IReadOnlyList<FileResult> Verify(
        IReadOnlyList<(Specification Specification, VerificationSettings Settings)> files,
        CancellationToken cancellation
    )
    {
        var budget = new Budget(solvers, 0, cancellation);
        var chosen = Z3Location.Chosen(z3Path);
        var work = files
            .Select(file => new FileVerification(file.Specification, file.Settings with { ChosenSolver = chosen }, budget))
            .ToList();
        if (work.Exists(file => file.Verdicts.Any()))
        {
            solvers.RequireSolver();
        }

        Jobs.Run([.. work.SelectMany(file => file.Verdicts), .. work.SelectMany(file => file.Warnings)]);
        cancellation.ThrowIfCancellationRequested();
        return work.ConvertAll(file => file.Result());
    }

    public void Dispose() => solvers.Dispose();
}
