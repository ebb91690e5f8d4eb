using System.CommandLine;
using Lola.Cli.Build.Protocol;
using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Verifier;
using Lola.Verifier.Solving;

namespace Lola.Cli.Build;

/// <summary>The hidden command behind the MSBuild task: it leaves a <see cref="JobResult"/> for each job of a request.</summary>
internal static class BuildCommand
{
    public static Command Create(Terminal terminal)
    {
        var request = new Argument<string>("REQUEST");
        var command = new Command(BuildRequest.Command) { request };
        command.Hidden = true;
        command.SetAction(parsed => Run(BuildRequest.Read(parsed.GetRequiredValue(request)), terminal));
        return command;
    }

    private static int Run(BuildRequest request, Terminal terminal)
    {
        using var interruption = new Interruption(terminal);
        using var caller = new CallerWatch(interruption.Token);
        using var verifier = new SpecificationVerifier(request.Z3Path.Length > 0 ? request.Z3Path : null);
        verifier.WarmUp();
        var files = request.Jobs.Select(job => new BuildFile(job, request.Toolchain)).ToList();
        try
        {
            var results = verifier.VerifyAll([.. files.Select(file => (file.Compilation, file.Settings))], caller.Token);
            foreach (var (file, result) in files.Zip(results))
            {
                file.Save(result);
            }

            terminal.Out.Line(Summary(results));
        }
        catch (SolverMissingException missing)
        {
            // One error for the project, at the first assertion that is left without a proof.
            var first = files.Find(file => file.FirstAssertion is not null) ?? files[0];
            var error = new Diagnostic(BuildCodes.SolverMissing, first.FirstAssertion?.Span ?? default, missing.Message);
            files.ForEach(file => file.SaveUnverified(file == first ? [error] : []));
        }

        return ExitCode.Fine;
    }

    private static string Summary(IReadOnlyList<VerifiedFile> files)
    {
        var summary = VerdictText.Summary(files);
        var ideal = files.SelectMany(IdealProofs.Ids).Count();
        return ideal == 0 ? summary : $"{summary} ({ideal} proved in ideal arithmetic only)";
    }
}
