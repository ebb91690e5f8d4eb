namespace Lola.Cli.Build.Protocol;

/// <summary>The tool's answer to a <see cref="BuildJob"/>. It stays on disk, and lets later builds skip the file.</summary>
/// <param name="Source">The specification's full path.</param>
/// <param name="Content">The hash of the very bytes that were verified.</param>
/// <param name="Imports">The files that were verified with it.</param>
/// <param name="Toolchain">As the request had it.</param>
/// <param name="Passed">Whether the file is valid and all of its assertions are proved.</param>
/// <param name="Stamp">What the generator must be shown before it makes a class of that content.</param>
/// <param name="Verdicts">One line for the log.</param>
/// <param name="Messages">Its errors and warnings.</param>
/// <param name="Files">The traces and the page that the messages name.</param>
internal sealed record JobResult(
    string Source,
    string Content,
    IReadOnlyList<ImportHash> Imports,
    string Toolchain,
    bool Passed,
    string Stamp,
    string Verdicts,
    IReadOnlyList<BuildMessage> Messages,
    IReadOnlyList<string> Files
)
{
    // Another layout needs another name: the file outlives an update of Lola.
    private const string FileName = "result";

    /// <summary>Null if the folder has none, or only the start of one.</summary>
    public static JobResult? Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var file = BinaryFile.Open(path);
            return new(
                Source: file.ReadString(),
                Content: file.ReadString(),
                Imports: file.ReadList(ImportHash.Read),
                Toolchain: file.ReadString(),
                Passed: file.ReadBoolean(),
                Stamp: file.ReadString(),
                Verdicts: file.ReadString(),
                Messages: file.ReadList(BuildMessage.Read),
                Files: file.ReadList(name => name.ReadString())
            );
        }
        catch (Exception failure) when (failure is IOException or FormatException)
        {
            return null;
        }
    }

    public void Write(string folder)
    {
        using var file = BinaryFile.Create(Path.Combine(folder, FileName));
        file.Write(Source);
        file.Write(Content);
        file.WriteList(Imports, import => import.Write(file));
        file.Write(Toolchain);
        file.Write(Passed);
        file.Write(Stamp);
        file.Write(Verdicts);
        file.WriteList(Messages, message => message.Write(file));
        file.WriteList(Files, file.Write);
    }
}
