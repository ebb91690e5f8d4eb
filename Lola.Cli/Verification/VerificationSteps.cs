using Lola.Cli.Files;
using Lola.Core;
using Lola.Core.Evaluation;
using Lola.Verifier;
using Lola.Verifier.Results;

namespace Lola.Cli.Verification;

/// <summary>The steps from loaded files to verdicts, and to the files that back them.</summary>
internal static class VerificationSteps
{
    /// <summary>Verifies the files that have no language errors. Results are in the order given.</summary>
    public static IReadOnlyList<VerifiedFile> VerifyAll(
        this SpecificationVerifier verifier,
        IReadOnlyList<(Compilation Compilation, VerificationSettings Settings)> files,
        CancellationToken cancellation
    )
    {
        var valid = files
            .Where(file => file.Compilation.Specification is not null)
            .Select(file => (file.Compilation.Specification!, file.Settings))
            .ToList();
        var results = new Queue<FileResult>(valid.Count > 0 ? verifier.Verify(valid, cancellation) : []);
        cancellation.ThrowIfCancellationRequested();
        return
        [
            .. files.Select(file => new VerifiedFile(file.Compilation, file.Compilation.Specification is null ? null : results.Dequeue())),
        ];
    }

    /// <summary>Writes each counterexample as <c>FILE.ID.csv</c>, a cover's trace as <c>FILE.ID.cover.csv</c>, and a warning's as <c>FILE.CODE.csv</c>.</summary>
    public static VerifiedFile WriteTraces(this VerifiedFile file, OutputFolder folder)
    {
        var paths = new Dictionary<Trace, string>();
        foreach (var assertion in file.Assertions)
        {
            Write(assertion.Counterexample, assertion.Id);
        }

        foreach (var cover in file.Covers)
        {
            Write(cover.Example, $"{cover.Cover.Id}.cover");
        }

        foreach (var finding in file.Findings)
        {
            Write(finding.Witness, finding.Id is null ? finding.Diagnostic.Code.Id : $"{finding.Id}.{finding.Diagnostic.Code.Id}");
        }

        return file with
        {
            TracePaths = paths,
        };

        void Write(Witness? witness, string label)
        {
            if (witness is not null && !paths.ContainsKey(witness.Trace))
            {
                var path = folder.NewPath(file.Compilation.Source.Path, label, ".csv");
                paths[witness.Trace] = path;
                using var writer = UserFiles.CreateText(path);
                if (witness.Log is { } log)
                {
                    TraceFile.Write(writer, file.Result!.Specification, log);
                }
                else
                {
                    TraceFile.Write(writer, file.Result!.Specification, witness.Trace);
                }
            }
        }
    }

    /// <summary>Writes each proof's final obligations as <c>FILE.ID.NAME.smt2</c>, and returns how many there are.</summary>
    public static int WriteObligations(this VerifiedFile file, OutputFolder folder)
    {
        var count = 0;
        foreach (var assertion in file.Assertions)
        {
            foreach (var obligation in assertion.Evidence?.Obligations ?? [])
            {
                using var writer = UserFiles.CreateText(
                    folder.NewPath(file.Compilation.Source.Path, $"{assertion.Id}.{obligation.Name}", ".smt2")
                );
                writer.Write(obligation.Script);
                count++;
            }
        }

        return count;
    }
}
