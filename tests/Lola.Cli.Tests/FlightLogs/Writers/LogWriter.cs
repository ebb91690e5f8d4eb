namespace Lola.Cli.Tests.FlightLogs.Writers;

internal abstract class LogWriter
{
    private readonly List<byte> bytes = [];

    public int Length => bytes.Count;

    public void Raw(params byte[] raw) => bytes.AddRange(raw);

    /// <summary>Takes the last bytes away, as a logger that loses power does.</summary>
    public void Cut(int count) => bytes.RemoveRange(bytes.Count - count, count);

    public void Overwrite(int position, params byte[] raw)
    {
        for (var index = 0; index < raw.Length; index++)
        {
            bytes[position + index] = raw[index];
        }
    }

    public byte[] ToArray() => [.. bytes];
}
