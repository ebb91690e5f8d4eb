using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Lola.Cli.Files;
using Lola.Cli.Reports;
using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier;
using Lola.Verifier.Results;

namespace Lola.Cli.Commands;

internal sealed class VerifyCommand(Terminal terminal)
{
    private readonly Argument<string[]> specifications = Parameters.Specifications();
    private readonly Option<Arithmetic> arithmetic = Parameters.Choice<Arithmetic>(
        "--arithmetic",
        "Prove over reals and unbounded integers (the default), or bit for bit"
    );
    private readonly Option<TimeSpan?> timeout = new("--timeout")
    {
        Description = $"Seconds for each assertion id (default: {Limits.DefaultTimeoutSeconds})",
        HelpName = "S",
        CustomParser = ParseTimeout,
    };
    private readonly Option<VerdictFormat> format = Parameters.Choice<VerdictFormat>(
        "--format",
        "How to print the verdicts (default: text)"
    );
    private readonly Option<string?> output = Parameters.Path(
        "--out",
        "DIR",
        "Where counterexamples go, as CSV files (default: a temporary folder)"
    );
    private readonly Option<string?> report = Parameters.Path(
        "--report",
        "FILE",
        "Write an HTML page with the verdicts, the source and plots"
    );
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "Say how each id was proved, and with which invariants and assumptions",
    };
    private readonly Option<string?> emitSmt = Parameters.Path(
        "--emit-smt",
        "DIR",
        "Write each proof's final obligations as SMT-LIB files"
    );

    private enum VerdictFormat
    {
        Text,
        Json,
        Sarif,
    }

    public static Command Create(Terminal terminal) => new VerifyCommand(terminal).Define();

    private static TimeSpan? ParseTimeout(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is > 0 and <= Limits.TimeoutSeconds
        )
        {
            return TimeSpan.FromSeconds(seconds);
        }

        result.AddError($"--timeout takes a number of seconds above 0 and up to {Limits.TimeoutSeconds}, not {Wording.Quote(text)}.");
        return null;
    }

    private static int ExitCodeOf(IReadOnlyList<VerifiedFile> files)
    {
        var errors = files
            .SelectMany(file => file.Findings)
            .Select(finding => finding.Diagnostic.Code)
            .Where(code => code.Severity == Severity.Error)
            .ToList();
        if (errors.Count > 0 && errors.All(code => code == BuildCodes.SolverFailed))
        {
            return ExitCode.Usage;
        }

        var allProved = files.All(file => file.Result is not null && file.AllClaimsHold);
        return allProved && errors.Count == 0 ? ExitCode.Fine : ExitCode.Fault;
    }

    private Command Define()
    {
        var command = new CommandWithExamples(
            "verify",
            "Proves the assertions, or finds traces that break them",
            "lola verify fuel.lola --out traces --report fuel.html",
            "lola verify Specs/*.lola --arithmetic machine --timeout 60 --format json",
            "lola verify fuel.lola --explain --emit-smt proofs"
        )
        {
            specifications,
            arithmetic,
            timeout,
            format,
            output,
            report,
            explain,
            emitSmt,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        UserFiles.CheckApart(parsed.GetValue(report), parsed.GetRequiredValue(specifications));
        var traces = new OutputFolder(parsed.GetValue(output));
        IReadOnlyList<VerifiedFile> files = [.. Verify(parsed).Select(file => file.WriteTraces(traces))];
        Print(files, parsed.GetValue(format), parsed.GetValue(explain));
        terminal.Flush();
        if (parsed.GetValue(emitSmt) is { } directory)
        {
            var folder = new OutputFolder(directory);
            terminal.Error.Line($"Wrote {Wording.Count(files.Sum(file => file.WriteObligations(folder)), "obligation")} to {directory}");
        }

        if (parsed.GetValue(report) is { } page)
        {
            VerificationReport.Write(page, files);
            terminal.Error.Line($"Report: {page}");
        }

        return ExitCodeOf(files);
    }

    private void Print(IReadOnlyList<VerifiedFile> files, VerdictFormat chosen, bool explains)
    {
        switch (chosen)
        {
            case VerdictFormat.Text:
                VerdictText.Print(terminal, files, explains);
                break;
            case VerdictFormat.Json:
                PrintObject(json => VerdictJson.Write(json, files, explains));
                break;
            case VerdictFormat.Sarif:
                PrintObject(json => VerdictSarif.Write(json, files));
                break;
        }
    }

    private void PrintObject(Action<Utf8JsonWriter> writeFields)
    {
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(terminal.Out.Stream, options))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        terminal.Out.Line();
    }

    private IReadOnlyList<VerifiedFile> Verify(ParseResult parsed)
    {
        using var interruption = new Interruption(terminal);
        using var verifier = new SpecificationVerifier(null);
        verifier.WarmUp();
        var settings = new VerificationSettings
        {
            Arithmetic = parsed.GetValue(arithmetic),
            CollectEvidence = parsed.GetValue(explain) || parsed.GetValue(emitSmt) is not null,
        };
        settings = settings with { Timeout = parsed.GetValue(timeout) ?? settings.Timeout };
        return verifier.VerifyAll(
            [.. parsed.GetRequiredValue(specifications).Select(path => (SpecificationLoader.Load(path), settings))],
            interruption.Token
        );
    }
}
