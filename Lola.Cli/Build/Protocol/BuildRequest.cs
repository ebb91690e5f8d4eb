namespace Lola.Cli.Build.Protocol;

/// <summary>One file to verify. All that comes of it goes into <paramref name="Folder"/>.</summary>
internal sealed record Job(string Source, bool MachineArithmetic, double TimeoutSeconds, string Folder);

/// <summary>What the build task asks of the tool. <paramref name="Toolchain"/> identifies the tool and its Z3.</summary>
internal sealed record BuildRequest(string Toolchain, string Z3Path, IReadOnlyList<Job> Jobs)
{
    /// <summary>The hidden command that takes the path of a request.</summary>
    public const string Command = "msbuild";

    /// <summary>Holds the id of the process that waits for the answer. It is not in the request, which may be run again by hand.</summary>
    public const string CallerVariable = "LOLA_BUILD_PROCESS";

    public static BuildRequest Read(string path)
    {
        using var file = BinaryFile.Open(path);
        return new(
            file.ReadString(),
            file.ReadString(),
            file.ReadList(job => new Job(job.ReadString(), job.ReadBoolean(), job.ReadDouble(), job.ReadString()))
        );
    }

    public void Write(string path) => BinaryFile.Write(path, file =>
        {
            file.Write(Toolchain);
            file.Write(Z3Path);
            file.WriteList(Jobs, job =>
            {
                file.Write(job.Source);
                file.Write(job.MachineArithmetic);
                file.Write(job.TimeoutSeconds);
                file.Write(job.Folder);
            });
        });
}
