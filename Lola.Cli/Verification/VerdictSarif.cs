using System.Reflection;
using System.Text.Json;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Lola.Verifier.Results;

namespace Lola.Cli.Verification;

/// <summary>
/// <c>lola verify --format sarif</c>: SARIF 2.1.0, for code scanning. Errors and warnings are its results. The verdicts are
/// properties of the run, since viewers raise an alert for every result, even for one that passes.
/// </summary>
internal static class VerdictSarif
{
    private const string WorkingFolder = "SRCROOT";

    public static void Write(Utf8JsonWriter json, IReadOnlyList<VerifiedFile> files)
    {
        json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        json.WriteString("version", "2.1.0");
        json.WriteObjects("runs", [files], _ => WriteRun(json, files));
    }

    private static void WriteRun(Utf8JsonWriter json, IReadOnlyList<VerifiedFile> files)
    {
        var findings = files.SelectMany(file => file.Findings, (file, finding) => (File: file, Finding: finding)).ToList();
        var rules = findings
            .Select(each => each.Finding.Diagnostic.Code)
            .Distinct()
            .OrderBy(code => code.Id, StringComparer.Ordinal)
            .ToList();
        WriteObject(json, "tool", () => WriteObject(json, "driver", () => WriteDriver(json, rules)));
        var root = FileUri(Environment.CurrentDirectory);
        WriteObject(json, "originalUriBaseIds", () =>
            WriteObject(json, WorkingFolder, () => json.WriteString("uri", root.EndsWith('/') ? root : $"{root}/"))
        );
        json.WriteString("columnKind", "utf16CodeUnits");
        json.WriteObjects("results", findings, each => WriteResult(json, each.File, each.Finding, rules));
        WriteObject(json, "properties", () =>
            json.WriteObjects("files", files, file => VerdictJson.WriteVerdicts(json, file, explain: false))
        );
    }

    private static void WriteDriver(Utf8JsonWriter json, List<DiagnosticCode> rules)
    {
        json.WriteString("name", "Lola");
        json.WriteString(
            "version",
            typeof(VerdictSarif).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion
        );
        json.WriteObjects("rules", rules, code =>
        {
            json.WriteString("id", code.Id);
            WriteText(json, "shortDescription", code.Title);
            WriteText(json, "fullDescription", code.Help);
            WriteText(json, "help", code.Help);
            WriteObject(json, "defaultConfiguration", () => json.WriteString("level", code.Severity.Word()));
        });
    }

    private static void WriteResult(Utf8JsonWriter json, VerifiedFile file, Finding finding, List<DiagnosticCode> rules)
    {
        var diagnostic = finding.Diagnostic;
        json.WriteString("ruleId", diagnostic.Code.Id);
        json.WriteNumber("ruleIndex", rules.IndexOf(diagnostic.Code));
        json.WriteString("level", diagnostic.Code.Severity.Word());
        WriteText(json, "message", WithoutLinks(string.Join('\n', diagnostic.Details.Prepend(diagnostic.Message))));
        json.WriteObjects("locations", [diagnostic.Span], span => WritePlace(json, file.Compilation.Source, span));
        if (file.PathOf(finding.Witness) is { } trace)
        {
            json.WriteObjects("attachments", [trace], path =>
            {
                WriteText(json, "description", "The trace, which lola run replays.");
                WriteArtifact(json, path);
            });
        }

        if (finding.Id is not null)
        {
            WriteObject(json, "properties", () => json.WriteString("id", finding.Id));
        }
    }

    private static void WritePlace(Utf8JsonWriter json, SourceFile source, SourceSpan span)
    {
        var start = source.Locate(span.Start);
        var end = source.Locate(span.End);
        WriteObject(json, "physicalLocation", () =>
        {
            WriteArtifact(json, source.Path);
            WriteObject(json, "region", () =>
            {
                json.WriteNumber("startLine", start.Line);
                json.WriteNumber("startColumn", start.Column);
                json.WriteNumber("endLine", end.Line);
                json.WriteNumber("endColumn", end.Column);
            });
        });
    }

    // Code scanning matches relative paths with those of the repository.
    private static void WriteArtifact(Utf8JsonWriter json, string path)
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        var segments = relative.Split(Path.DirectorySeparatorChar);
        WriteObject(json, "artifactLocation", () =>
        {
            if (Path.IsPathRooted(relative) || segments[0] == "..")
            {
                json.WriteString("uri", FileUri(path));
                return;
            }

            json.WriteString("uri", string.Join('/', segments.Select(Uri.EscapeDataString)));
            json.WriteString("uriBaseId", WorkingFolder);
        });
    }

    // Not through Uri, which takes a % in a path for the start of an escape. A drive keeps its colon.
    private static string FileUri(string path)
    {
        var segments = Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString);
        var escaped = string.Join('/', segments).Replace("%3A", ":", StringComparison.Ordinal);
        var isOnServer = escaped.StartsWith("//", StringComparison.Ordinal);
        return isOnServer ? $"file:{escaped}" : $"file:///{escaped.TrimStart('/')}";
    }

    // In a SARIF message, [text](target) is a link. Lola has no such form, but a user's message may.
    private static string WithoutLinks(string message) => message.Replace("](", "] (", StringComparison.Ordinal);

    private static void WriteText(Utf8JsonWriter json, string name, string text) =>
        WriteObject(json, name, () => json.WriteString("text", text));

    private static void WriteObject(Utf8JsonWriter json, string name, Action writeFields)
    {
        json.WriteStartObject(name);
        writeFields();
        json.WriteEndObject();
    }
}
