using Lola.Build.Logging;
using Lola.Build.Settings;
using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Lola.Generator.Pipeline.Stamps;
using Microsoft.Build.Framework;

namespace Lola.Build.Proofs;

/// <summary>The results of the files that are to be verified, and the lines of the fingerprint file.</summary>
internal sealed record ProjectResult(IReadOnlyList<JobResult> Results, string[] Fingerprints);

/// <summary>Gets each file's result: from the store if it is unchanged, else from one run of the tool for all the others.</summary>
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
        this.task = task;
        this.project = project;
        this.cancellation = cancellation;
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
        var survey = TakeSurvey(files);
        if (survey.Stale.Count == 0 && !store.HasOtherThan(survey.Jobs))
        {
            return survey.Result;
        }

        using (store.Lock(cancellation))
        {
            store.Prune(survey.Jobs);

            // Looking again finds what another build proved meanwhile, and a file that was saved while it was being verified.
            for (var round = 0; (survey = TakeSurvey(files)).Stale.Count > 0; round++)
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

                var results = survey.Jobs.Select(job => JobResult.Read(job.Folder)!).ToList();
                if (!results.TrueForAll(result => result.Passed))
                {
                    return survey.Result with { Results = results };
                }
            }

            return survey.Result;
        }
    }

    private Survey TakeSurvey(List<LolaFile> files)
    {
        var survey = new Survey { Fingerprints = { toolchain } };
        foreach (var file in files)
        {
            var content = Fingerprint.OfFile(file.Path);
            survey.Fingerprints.Add(content);
            if (!file.Verify)
            {
                survey.Fingerprints.Add(ProofStamp.Exempt(file.Path));
                survey.Fingerprints.AddRange(SavedImports.Of(file.Path).Select(import => ImportHash.Of(import).Hash));
                continue;
            }

            var job = store.JobFor(file);
            survey.Jobs.Add(job);
            if (store.FindPass(job, content) is { } pass)
            {
                survey.Passes.Add(pass);
                survey.Fingerprints.Add(pass.Stamp);
            }
            else
            {
                survey.Stale.Add(job);
            }
        }

        return survey;
    }

    private bool Run(Survey survey)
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
        if (!succeeded || survey.Stale.Exists(job => JobResult.Read(job.Folder) is null))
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

    /// <summary>What one look at the files and the store has found.</summary>
    private sealed class Survey
    {
        public List<BuildJob> Jobs { get; } = [];

        public List<BuildJob> Stale { get; } = [];

        public List<JobResult> Passes { get; } = [];

        public List<string> Fingerprints { get; } = [];

        public ProjectResult Result => new(Passes, [.. Fingerprints]);
    }
}
