namespace Lola.Cli.Build.Protocol;

/// <summary>An error or warning, ready for the build log.</summary>
internal sealed record Message(bool IsError, string Code, int Line, int Column, string Text);

/// <summary>The tool's answer to a <see cref="Job"/>. It stays on disk, and lets later builds skip the file.</summary>
/// <param name="Source">The specification's full path.</param>
/// <param name="Content">The hash of the very bytes that were verified.</param>
/// <param name="Toolchain">As the request had it.</param>
/// <param name="Passed">Whether the file is valid and all of its assertions are proved.</param>
/// <param name="Verdicts">One line for the log.</param>
/// <param name="Messages">Its errors and warnings.</param>
/// <param name="Files">The traces and the page that the messages name.</param>
internal sealed record Outcome(
    string Source,
    string Content,
    string Toolchain,
    bool Passed,
    string Verdicts,
    IReadOnlyList<Message> Messages,
    IReadOnlyList<string> Files
)
{
    private const string FileName = "outcome";

    /// <summary>Null if the folder has none, or only the start of one.</summary>
    public static Outcome? Read(string folder)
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
                file.ReadString(),
                file.ReadString(),
                file.ReadString(),
                file.ReadBoolean(),
                file.ReadString(),
                file.ReadList(message => new Message(
                    message.ReadBoolean(),
                    message.ReadString(),
                    message.ReadInt32(),
                    message.ReadInt32(),
                    message.ReadString()
                )),
                file.ReadList(name => name.ReadString())
            );
        }
        catch (Exception failure) when (failure is IOException or FormatException)
        {
            return null;
        }
    }

    public void Write(string folder) => BinaryFile.Write(Path.Combine(folder, FileName), file =>
        {
            file.Write(Source);
            file.Write(Content);
            file.Write(Toolchain);
            file.Write(Passed);
            file.Write(Verdicts);
            file.WriteList(Messages, message =>
            {
                file.Write(message.IsError);
                file.Write(message.Code);
                file.Write(message.Line);
                file.Write(message.Column);
                file.Write(message.Text);
            });
            file.WriteList(Files, file.Write);
        });
}
