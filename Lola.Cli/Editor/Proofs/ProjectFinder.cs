using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Rpc;

namespace Lola.Cli.Editor.Proofs;

/// <summary>Gives each document the settings of the nearest project in or above its folder. It belongs to the server's thread.</summary>
internal sealed class ProjectFinder(Inbox inbox, RpcWriter client) : IDisposable
{
    private readonly Dictionary<string, string?> projects = [];
    private readonly Dictionary<string, Task<ProjectEvaluation>> evaluations = [];
    private readonly CancellationTokenSource ending = new();

    /// <summary>Null until the project is evaluated, which then wakes the inbox.</summary>
    public ProofSettings? SettingsOf(EditorDocument document)
    {
        if (!projects.TryGetValue(document.Uri, out var project))
        {
            projects[document.Uri] = project = ProjectAbove(FileUris.PathOf(document.Uri));
        }

        if (project is null)
        {
            return new ProofSettings();
        }

        if (!evaluations.TryGetValue(project, out var evaluation))
        {
            evaluations[project] = evaluation = ProjectEvaluation.Of(project, ending.Token);
            evaluation.ContinueWith(done => inbox.Post(() => Report(project, done.Result)), TaskScheduler.Default);
        }

        return evaluation.IsCompleted ? evaluation.Result.Files.GetValueOrDefault(document.FullPath, evaluation.Result.Default) : null;
    }

    /// <summary>For when a project's files have changed.</summary>
    public void Forget()
    {
        projects.Clear();
        evaluations.Clear();
    }

    public void Dispose()
    {
        ending.Cancel();
        ending.Dispose();
    }

    private static string? ProjectAbove(string? path)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var found = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.csproj", new EnumerationOptions()) : [];
            if (found.Length > 0)
            {
                return found.Min(StringComparer.Ordinal);
            }
        }

        return null;
    }

    private void Report(string project, ProjectEvaluation evaluation)
    {
        if (evaluation.Problem is { } problem)
        {
            client.Log($"The settings of {project} could not be read, so proofs take the defaults. {problem}");
        }
    }
}
