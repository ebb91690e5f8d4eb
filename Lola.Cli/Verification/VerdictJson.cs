using System.Text.Json;
using Lola.Cli.Shell;
using Lola.Core.Kernel;
using Lola.Verifier.Results;

namespace Lola.Cli.Verification;

/// <summary><c>lola verify --format json</c>. Scripts rely on these fields: add, but never rename.</summary>
internal static class VerdictJson
{
    public static void Write(Utf8JsonWriter json, IReadOnlyList<VerifiedFile> files, bool explain) =>
        json.WriteObjects("files", files, file =>
        {
            WriteVerdicts(json, file, explain);
            json.WriteObjects("diagnostics", file.Findings, finding => WriteFinding(json, file, finding));
        });

    /// <summary>A file's path, its assertions, and its covers if it has any.</summary>
    public static void WriteVerdicts(Utf8JsonWriter json, VerifiedFile file, bool explain)
    {
        json.WriteString("path", file.Compilation.Source.Path);
        json.WriteObjects("assertions", file.Assertions, assertion => WriteAssertion(json, file, assertion, explain));
        if (file.Covers.Count > 0)
        {
            json.WriteObjects("covers", file.Covers, cover => WriteCover(json, file, cover));
        }
    }

    private static void WriteCover(Utf8JsonWriter json, VerifiedFile file, CoverResult cover)
    {
        json.WriteString("id", cover.Cover.Id);
        json.WriteNumber("line", file.Compilation.Source.Locate(cover.Cover.Span.Start).Line);
        json.WriteString("verdict", cover.Verdict.Word());
        json.WriteString("arithmetic", cover.Arithmetic.Word());
        WriteWitness(json, file, cover.Example);
    }

    private static void WriteAssertion(Utf8JsonWriter json, VerifiedFile file, AssertionResult assertion, bool explain)
    {
        json.WriteString("id", assertion.Id);
        json.WriteString("verdict", assertion.Verdict.Word());
        json.WriteString("arithmetic", assertion.Arithmetic.Word());
        WriteWitness(json, file, assertion.Counterexample);
        if (explain && assertion.Evidence is { } evidence)
        {
            json.WriteStartObject("evidence");
            json.WriteString("method", evidence.Method);
            json.WriteStrings("invariants", evidence.Invariants);
            json.WriteStrings(
                "assumptions",
                evidence.Assumptions.Select(assumption => file.Compilation.Source.Excerpt(assumption.Span, int.MaxValue))
            );
            json.WriteEndObject();
        }
    }

    private static void WriteFinding(Utf8JsonWriter json, VerifiedFile file, Finding finding)
    {
        var diagnostic = finding.Diagnostic;
        var (line, column) = file.Compilation.Source.Locate(diagnostic.Span.Start);
        var (endLine, endColumn) = file.Compilation.Source.Locate(diagnostic.Span.End);
        json.WriteString("code", diagnostic.Code.Id);
        json.WriteString("severity", diagnostic.Code.Severity.Word());
        json.WriteNumber("line", line);
        json.WriteNumber("column", column);
        json.WriteNumber("endLine", endLine);
        json.WriteNumber("endColumn", endColumn);
        json.WriteString("message", diagnostic.Message);
        json.WriteStrings("details", diagnostic.Details);
        if (finding.Id is not null)
        {
            json.WriteString("id", finding.Id);
        }

        WriteWitness(json, file, finding.Witness);
    }

    private static void WriteWitness(Utf8JsonWriter json, VerifiedFile file, Witness? witness)
    {
        if (witness is not null)
        {
            json.WriteString("trace", file.PathOf(witness));
            json.WriteNumber("position", witness.Position);
            if (witness.Log is not null)
            {
                json.WriteNumber("time", (decimal)witness.Time / Nanoseconds.PerSecond);
            }
        }
    }
}
