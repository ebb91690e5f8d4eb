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

    /// <summary>The hash of each thing that the compiler's output depends on, and a stamp for each file that may have a class.</summary>
    [Output]
    public string[] Fingerprints { get; private set; } = [];

    public void Cancel() => cancellation.Cancel();

    public override bool Execute()
    {
        var settings = new SettingsReader(Project.ItemSpec);
        var files = settings.Read(Project, Files);
        settings.Errors.ForEach(Log.Error);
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
        foreach (var file in result.Results.Where(file => file.Verdicts.Length > 0))
        {
            Log.LogMessage(MessageImportance.Normal, "{0}: {1}", file.Source, file.Verdicts);
        }

        Report(result.Results.SelectMany(file => file.Messages).Concat(MissingClasses.Warnings(Project, files)));
        return result.Results.All(file => file.Passed) && !Log.HasLoggedErrors;
    }

    private void Report(IEnumerable<BuildMessage> messages)
    {
        var policy = new WarningPolicy(Project);
        foreach (var message in messages)
        {
            if (message.IsError)
            {
                Log.Error(message);
            }
            else if (ShowWarnings)
            {
                Log.Warning(message, policy.TreatmentOf(message.Code));
            }
        }
    }
}
