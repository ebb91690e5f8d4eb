using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Lola.Cli.Editor.Documents;
using Lola.Core.Kernel;

namespace Lola.Cli.Editor.Proofs;

/// <summary>A project's settings for proofs. MSBuild evaluates them, so that imports, conditions and items count as in the build.</summary>
/// <param name="Default">For a file that is no item, as in a project that is not restored yet.</param>
/// <param name="Problem">Why the project could not be evaluated; null if it was.</param>
internal sealed record ProjectEvaluation(ProofSettings Default, IReadOnlyDictionary<string, ProofSettings> Files, string? Problem = null)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Runs no target, and reads no response file, which could name some.</summary>
    public static async Task<ProjectEvaluation> Of(string project, CancellationToken cancellation)
    {
        string[] arguments =
        [
            "msbuild",
            project,
            "-noAutoResponse",
            "-nodeReuse:false",
            "-getProperty:LolaArithmetic,LolaTimeout",
            "-getItem:Lola",
        ];
        var start = new ProcessStartInfo(DotnetHost(), arguments)
        {
            WorkingDirectory = Path.GetDirectoryName(project),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            CreateNoWindow = true,
            Environment = { ["DOTNET_NOLOGO"] = "1" },
        };
        try
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(Patience);
            using var process = Process.Start(start)!;
            using var stop = limit.Token.Register(() => process.Kill(entireProcessTree: true));
            var printed = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(cancellation),
                process.StandardError.ReadToEndAsync(cancellation)
            );
            await process.WaitForExitAsync(cancellation);
            return process.ExitCode == 0 ? Parse(printed[0]) : Failed(string.Concat(printed).Trim());
        }
        catch (Exception failure) when (failure is Win32Exception or JsonException or IOException or OperationCanceledException)
        {
            return Failed(failure.Message);
        }
    }

    private static ProjectEvaluation Failed(string problem) => new(new ProofSettings(), new Dictionary<string, ProofSettings>(), problem);

    private static string DotnetHost() =>
        Environment.ProcessPath is { } host && Path.GetFileNameWithoutExtension(host) == "dotnet" ? host : "dotnet";

    private static ProjectEvaluation Parse(string json)
    {
        var printed = JsonSerializer.Deserialize<Printed>(json) ?? throw new JsonException();
        var defaults = Read(printed.Properties ?? [], "Lola", new ProofSettings());
        var files = new Dictionary<string, ProofSettings>(FileUris.PathComparer);
        foreach (var item in printed.Items?.GetValueOrDefault("Lola") ?? [])
        {
            files[item.GetValueOrDefault("FullPath", "")] = Read(item, "", defaults);
        }

        return new ProjectEvaluation(defaults, files);
    }

    // What is not a valid setting is the build's to report.
    private static ProofSettings Read(Dictionary<string, string> values, string prefix, ProofSettings defaults)
    {
        string? Value(string name) =>
            values.FirstOrDefault(pair => pair.Key.Equals(prefix + name, StringComparison.OrdinalIgnoreCase)).Value?.Trim();
        var hasTimeout =
            double.TryParse(Value("Timeout"), NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is > 0 and <= Limits.TimeoutSeconds;
        return defaults.WithArithmetic(Value("Arithmetic")) with { TimeoutSeconds = hasTimeout ? seconds : defaults.TimeoutSeconds };
    }

    private sealed record Printed(Dictionary<string, string>? Properties, Dictionary<string, List<Dictionary<string, string>>>? Items);
}
