using System.Globalization;
using Lola.Build.Settings;
using Lola.Cli.Build.Protocol;
using Lola.Generator.Pipeline.Stamps;

namespace Lola.Build.Proofs;

/// <summary>
/// The project's <c>obj/lola</c>, which all configurations and target frameworks share. It has a folder for each
/// specification and choice of settings, with the last result and its traces.
/// </summary>
internal sealed class ProofStore(string root, string toolchain)
{
    private static readonly TimeSpan LockRetry = TimeSpan.FromMilliseconds(50);

    public BuildJob JobFor(LolaFile file)
    {
        var name = Path.GetFileNameWithoutExtension(file.Path);
        var key = ContentHash.Of(
            string.Join("|", file.Path, file.MachineArithmetic.ToString(), file.TimeoutSeconds.ToString("R", CultureInfo.InvariantCulture))
        );
        var folder = $"{(name.Length <= 60 ? name : "spec")}-{key.Substring(0, 12).ToLowerInvariant()}";
        return new BuildJob(file.Path, file.MachineArithmetic, file.TimeoutSeconds, Path.Combine(root, folder));
    }

    /// <summary>The stored result, if it is a pass for this very content and these imports. A failure is never reused.</summary>
    public JobResult? FindPass(BuildJob job, string content) =>
        JobResult.Read(job.Folder) is { Passed: true } result
        && result.Content == content
        && result.Toolchain == toolchain
        && result.Imports.All(SavedImports.IsUnchanged)
        && result.Files.All(File.Exists)
            ? result
            : null;

    /// <summary>Waits until no other build of this project verifies. The system releases the lock of a process that dies.</summary>
    public IDisposable Lock(CancellationToken cancellation)
    {
        Directory.CreateDirectory(root);
        var path = Path.Combine(root, "lock");
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                cancellation.WaitHandle.WaitOne(LockRetry);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Empties the jobs' folders, so that nothing old is taken for the answer, and returns the path of the request.</summary>
    public string Prepare(IReadOnlyList<BuildJob> jobs, string z3Path)
    {
        foreach (var job in jobs)
        {
            if (Directory.Exists(job.Folder))
            {
                Directory.Delete(job.Folder, recursive: true);
            }

            Directory.CreateDirectory(job.Folder);
        }

        var path = Path.Combine(root, "request");
        new BuildRequest(toolchain, z3Path, jobs).Write(path);
        return path;
    }

    public bool HasOtherThan(List<BuildJob> jobs) => Directory.Exists(root) && Directory.GetDirectories(root).Length > jobs.Count;

    /// <summary>Deletes what is left of files that are gone or have changed. Another configuration may still need the rest.</summary>
    public void Prune(IEnumerable<BuildJob> inUse)
    {
        foreach (var folder in Directory.GetDirectories(root).Except(inUse.Select(job => job.Folder)))
        {
            if (
                JobResult.Read(folder) is not { } result
                || !File.Exists(result.Source)
                || result.Content != Fingerprint.OfFile(result.Source)
            )
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }
}
