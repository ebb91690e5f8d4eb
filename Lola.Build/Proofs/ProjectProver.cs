using Lola.Build.Logging;
using Lola.Build.Settings;
using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Microsoft.Build.Framework;

namespace Lola.Build.Proofs;

/// <summary>The outcomes of the files that are to be verified, and the hashes of the toolchain and of all files.</summary>
internal sealed record ProjectResult(IReadOnlyList<Outcome> Outcomes, string[] Fingerprints);

/// <summary>Gets each file's outcome: from the store if it is unchanged, else from one run of the tool for all the others.</summary>
internal sealed class ProjectProver
{
    private const int MostRounds = 5;

    private readonly Microsoft.Build.Utilities.Task task;
    private readonly ITaskItem project;
    private readonly CancellationToken cancellation;
    private readonly string toolPath;
    private readonly string z3Path;
    private readonly string toolchain;
    private readonly ProofStore store;

    public ProjectProver(Microsoft.Build.Utilities.Task task, ITaskItem project, CancellationToken cancellation)
    {
        (this.task, this.project, this.cancellation) = (task, project, cancellation);
        toolPath = FullPath("LolaToolPath");
        z3Path = project.GetMetadata("LolaZ3Path").Trim();
        if (z3Path.IndexOfAny(['/', '\\']) >= 0 || File.Exists(FullPath("LolaZ3Path")))
        {
            z3Path = FullPath("LolaZ3Path");
        }

        toolchain = Fingerprint.OfToolchain(toolPath, z3Path);
        store = new ProofStore(FullPath("StorePath"), toolchain);
    }

    /// <summary>Null if the tool failed, which is logged.</summary>
    public ProjectResult? Prove(List<LolaFile> files)
    {
        var survey = Survey(files);
        if (survey.Stale.Count == 0 && !store.HasOtherThan(survey.Jobs))
        {
            return survey.Result;
        }

        using (store.Lock(cancellation))
        {
            store.Prune(survey.Jobs);

            // Looking again finds what another build proved meanwhile, and a file that was saved while it was being verified.
            for (var round = 0; (survey = Survey(files)).Stale.Count > 0; round++)
            {
                if (round == MostRounds)
                {
                    task.Log.Error(
                        BuildCodes.ToolFailed,
                        survey.Stale[0].Source,
                        "The file keeps changing while it is verified. Build again when it has settled."
                    );
                    return null;
                }

                if (!Run(survey))
                {
                    return null;
                }

                var outcomes = survey.Jobs.Select(job => Outcome.Read(job.Folder)!).ToList();
                if (!outcomes.TrueForAll(outcome => outcome.Passed))
                {
                    return survey.Result with { Outcomes = outcomes };
                }
            }

            return survey.Result;
        }
    }

    private Status Survey(List<LolaFile> files)
    {
        var (jobs, stale, passes, fingerprints) = (new List<Job>(), new List<Job>(), new List<Outcome>(), new List<string> { toolchain });
        foreach (var file in files)
        {
            var content = Fingerprint.OfFile(file.Path);
            fingerprints.Add(content);
            if (!file.Verify)
            {
                continue;
            }

            var job = store.JobFor(file);
            jobs.Add(job);
            if (store.FindPass(job, content) is { } pass)
            {
                passes.Add(pass);
            }
            else
            {
                stale.Add(job);
            }
        }

        return new(jobs, stale, new ProjectResult(passes, fingerprints.ToArray()));
    }

    private bool Run(Status survey)
    {
        var tool = new LolaTool(project.GetMetadata("DotnetPath"), toolPath, store.Prepare(survey.Stale, z3Path))
        {
            BuildEngine = task.BuildEngine,
        };
        bool succeeded;
        using (cancellation.Register(tool.Cancel))
        {
            succeeded = tool.Execute();
        }

        cancellation.ThrowIfCancellationRequested();
        if (!succeeded || survey.Stale.Exists(job => Outcome.Read(job.Folder) is null))
        {
            task.Log.Error(BuildCodes.ToolFailed, project.ItemSpec, tool.Failure);
            return false;
        }

        if (tool.Output is [.., var summary])
        {
            task.Log.LogMessage(
                MessageImportance.High,
                "Lola checked {0} of {1} specifications: {2}",
                survey.Stale.Count,
                survey.Jobs.Count,
                summary
            );
        }

        return true;
    }

    private string FullPath(string property) =>
        Path.GetFullPath(
            Path.Combine(
                Path.GetDirectoryName(project.ItemSpec),
                project.GetMetadata(property).Trim().Replace('\\', Path.DirectorySeparatorChar)
            )
        );

    private sealed record Status(List<Job> Jobs, List<Job> Stale, ProjectResult Result);
}
