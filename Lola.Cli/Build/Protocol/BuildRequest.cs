namespace Lola.Cli.Build.Protocol;

/// <summary>One file to verify. All that comes of it goes into <paramref name="Folder"/>.</summary>
internal sealed record BuildJob(string Source, bool MachineArithmetic, double TimeoutSeconds, string Folder)
{
    public static BuildJob Read(BinaryReader file) => new(file.ReadString(), file.ReadBoolean(), file.ReadDouble(), file.ReadString());

    public void Write(BinaryWriter file)
    {
        file.Write(Source);
        file.Write(MachineArithmetic);
        file.Write(TimeoutSeconds);
        file.Write(Folder);
    }
}

/// <summary>What the build task asks of the tool. <paramref name="Toolchain"/> identifies the tool and its Z3.</summary>
internal sealed record BuildRequest(string Toolchain, string Z3Path, IReadOnlyList<BuildJob> Jobs)
{
    /// <summary>The hidden command that takes the path of a request.</summary>
    public const string Command = "msbuild";

    /// <summary>Holds the id of the process that waits for the answer. It is not in the request, which may be run again by hand.</summary>
    public const string CallerVariable = "LOLA_BUILD_PROCESS";

    public static BuildRequest Read(string path)
    {
        using var file = BinaryFile.Open(path);
        return new(file.ReadString(), file.ReadString(), file.ReadList(BuildJob.Read));
    }

    public void Write(string path)
    {
        using var file = BinaryFile.Create(path);
        file.Write(Toolchain);
        file.Write(Z3Path);
        file.WriteList(Jobs, job => job.Write(file));
    }
}
