namespace Lola.Cli.Build.Protocol;

/// <summary>An error or warning, ready for the build log.</summary>
internal sealed record BuildMessage(bool IsError, string Code, string File, int Line, int Column, string Text)
{
    public static BuildMessage Read(BinaryReader file) =>
        new(file.ReadBoolean(), file.ReadString(), file.ReadString(), file.ReadInt32(), file.ReadInt32(), file.ReadString());

    public void Write(BinaryWriter file)
    {
        file.Write(IsError);
        file.Write(Code);
        file.Write(File);
        file.Write(Line);
        file.Write(Column);
        file.Write(Text);
    }
}
