using Lola.Core.Syntax;
using Lola.Generator.Pipeline.Stamps;

namespace Lola.Cli.Build.Protocol;

/// <summary>An imported file's full path, and the hash of its text. That is empty if the file could not be read.</summary>
internal sealed record ImportHash(string Path, string Hash)
{
    public static ImportHash Of(ImportedFile file) => new(file.Path, file.Text is null ? "" : ContentHash.Of(file.Text));

    public static ImportHash Read(BinaryReader file) => new(file.ReadString(), file.ReadString());

    public void Write(BinaryWriter file)
    {
        file.Write(Path);
        file.Write(Hash);
    }
}
