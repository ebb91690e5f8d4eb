using Lola.Cli.Build.Protocol;
using Lola.Cli.Files;
using Lola.Cli.Reports;
using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Generator.Pipeline.Stamps;
using Lola.Verifier.Results;

namespace Lola.Cli.Build;

/// <summary>Reads one job's specification, and later fills the job's folder with what came of it.</summary>
internal sealed class BuildFile
{
    private readonly BuildJob job;
    private readonly string toolchain;
    private readonly string content;

    public BuildFile(BuildJob job, string toolchain)
    {
        var bytes = SpecificationLoader.ReadBytes(job.Source);
        this.job = job;
        this.toolchain = toolchain;
        content = ContentHash.Of(bytes);
        Compilation = SpecificationLoader.Compile(job.Source, bytes);
    }

    public Compilation Compilation { get; }

    public VerificationSettings Settings =>
        new()
        {
            Arithmetic = job.MachineArithmetic ? Arithmetic.Machine : Arithmetic.Ideal,
            Timeout = TimeSpan.FromSeconds(job.TimeoutSeconds),
        };

    public Declaration? FirstAssertion =>
        Compilation.Specification?.Declarations.FirstOrDefault(declaration => declaration is Check { IsAssumption: false } or Cover);

    /// <summary>Writes the traces, the page if there is a failed proof or a trace to show, and last the result.</summary>
    public void Save(VerifiedFile file)
    {
        file = file.WriteTraces(new OutputFolder(job.Folder));
        var allProved = file.AllClaimsHold;
        List<string> written = [.. file.TracePaths.Values];
        var diagnostics = file.Diagnostics;
        if (!allProved || written.Count > 0)
        {
            var page = Path.Combine(job.Folder, "report.html");
            VerificationReport.Write(page, [file]);
            written.Add(page);
            diagnostics = diagnostics.Zip(file.Findings, (diagnostic, finding) =>
                finding.Witness is not null || diagnostic.Code.Severity == Severity.Error
                    ? diagnostic with
                    {
                        Details = [.. diagnostic.Details, $"report: {page}"],
                    }
                    : diagnostic
            );
        }

        var verdicts = file.Assertions.Select(assertion =>
            $"{assertion.Id} {assertion.Verdict.Word()} in {assertion.Arithmetic.Word()} arithmetic"
        );
        var covers = file.Covers.Select(cover => $"cover {cover.Cover.Id} {cover.Verdict.Word()}");
        Save(
            file.Result is not null && allProved,
            string.Join(", ", verdicts.Concat(covers)),
            diagnostics.Concat(IdealProofs.Warnings(file)),
            written
        );
    }

    /// <summary>Records that the file got no verdicts, with its language errors and any further reason.</summary>
    public void SaveUnverified(IEnumerable<Diagnostic> reasons) => Save(false, "", Compilation.Errors.Concat(reasons), []);

    private void Save(bool proved, string verdicts, IEnumerable<Diagnostic> diagnostics, IReadOnlyList<string> written)
    {
        var messages = diagnostics.Select(ToMessage).ToList();
        var passed = proved && !messages.Exists(message => message.IsError);
        var stamp = passed ? ProofStamp.Verified(Compilation) : "";
        var imports = Compilation.Imports.Select(ImportHash.Of).ToList();
        new JobResult(job.Source, content, imports, toolchain, passed, stamp, verdicts, messages, written).Write(job.Folder);
    }

    private BuildMessage ToMessage(Diagnostic diagnostic)
    {
        var (line, column) = Compilation.Source.Locate(diagnostic.Span.Start);
        var text = string.Join(Environment.NewLine + "  ", diagnostic.Details.Prepend(diagnostic.Message));
        return new(diagnostic.Code.Severity == Severity.Error, diagnostic.Code.Id, Compilation.Source.Path, line, column, text);
    }
}
