using System.Diagnostics.CodeAnalysis;
using Lola.Build.Logging;
using Lola.Build.Proofs;
using Lola.Build.Settings;
using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Microsoft.Build.Framework;

namespace Lola.Build;

/// <summary>Fails the build unless every assertion has a proof for the content that the compiler is about to read.</summary>
[SuppressMessage("Design", "CA1001", Justification = "MSBuild disposes no task, and may cancel one that has ended.")]
public sealed class VerifyLola : Microsoft.Build.Utilities.Task, ICancelableTask
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>The project file, with the project-wide properties as its metadata.</summary>
    [Required]
    public ITaskItem Project { get; set; } = null!;

    /// <summary>The <c>Lola</c> items.</summary>
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>False where another run of the task in the same build shows them.</summary>
    public bool ShowWarnings { get; set; } = true;

    /// <summary>One line for each thing that the compiler's output depends on, with its content's hash.</summary>
    [Output]
    public string[] Fingerprints { get; private set; } = [];

    public void Cancel() => cancellation.Cancel();

    public override bool Execute()
    {
        var files = new SettingsReader(Log, Project.ItemSpec).Read(Project, Files);
        foreach (var file in files)
        {
            if (!File.Exists(file.Path))
            {
                Log.Error(
                    BuildCodes.FileInaccessible,
                    Project.ItemSpec,
                    $"The specification '{file.Path}' does not exist. Restore it, or remove its Lola item."
                );
            }
        }

        try
        {
            return !Log.HasLoggedErrors && Verify(files);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Log.Error(BuildCodes.FileInaccessible, Project.ItemSpec, $"The specifications cannot be verified: {failure.Message}");
            return false;
        }
    }

    private bool Verify(List<LolaFile> files)
    {
        var prover = new ProjectProver(this, Project, cancellation.Token);
        if (prover.Prove(files) is not { } result)
        {
            return false;
        }

        Fingerprints = result.Fingerprints;
        var passed = true;
        foreach (var outcome in result.Outcomes)
        {
            passed &= outcome.Passed;
            Report(outcome);
        }

        return passed && !Log.HasLoggedErrors;
    }

    private void Report(Outcome outcome)
    {
        if (outcome.Verdicts.Length > 0)
        {
            Log.LogMessage(MessageImportance.Normal, "{0}: {1}", outcome.Source, outcome.Verdicts);
        }

        var policy = new WarningPolicy(Project);
        foreach (var message in outcome.Messages)
        {
            if (message.IsError || (ShowWarnings && !policy.Silences(message.Code)))
            {
                Log.Report(outcome.Source, message with { IsError = message.IsError || policy.Promotes(message.Code) });
            }
        }
    }
}
