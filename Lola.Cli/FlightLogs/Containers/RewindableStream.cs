namespace Lola.Cli.FlightLogs.Containers;

/// <summary>Lets a file or a pipe be read from its start again. What a pipe gives is kept until the last pass begins.</summary>
internal sealed class RewindableStream(Stream source) : ForwardStream
{
    private readonly long start = source.CanSeek ? source.Position : 0;
    private readonly MemoryStream kept = new();
    private bool keeps = !source.CanSeek;

    /// <summary>Whether the latest read found the end.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Returns the stream to read. For a file that is the file itself.</summary>
    public Stream Rewind(bool isLastPass)
    {
        HasEnded = false;
        if (source.CanSeek)
        {
            source.Position = start;
            return source;
        }

        kept.Position = 0;
        keeps = !isLastPass;
        return this;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (kept.Position < kept.Length)
        {
            return kept.Read(buffer, offset, count);
        }

        var arrived = source.Read(buffer, offset, count);
        HasEnded = arrived == 0 && count > 0;
        if (keeps)
        {
            kept.Write(buffer, offset, arrived);
        }

        return arrived;
    }

    protected override void Dispose(bool disposing)
    {
        kept.Dispose();
        base.Dispose(disposing);
    }
}
