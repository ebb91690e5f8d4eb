using System.IO.Compression;
using Lola.Cli.FlightLogs.Readers;

namespace Lola.Cli.FlightLogs.Containers;

/// <summary>
/// The content of a gzip file. .NET takes a file that is cut off for a whole one, unless the program sets
/// <c>System.IO.Compression.UseStrictValidation</c>, as the tool's project does.
/// </summary>
/// <param name="packed">Stays open.</param>
/// <param name="onCutOff">Called if the file ends early. If it returns, the content ends there.</param>
internal sealed class GzipContent(RewindableStream packed, Action onCutOff) : ForwardStream
{
    private readonly GZipStream content = new(packed, CompressionMode.Decompress, leaveOpen: true);
    private bool isCutOff;

    public static ReadOnlySpan<byte> Magic => [0x1F, 0x8B];

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return isCutOff ? 0 : content.Read(buffer, offset, count);
        }
        catch (InvalidDataException) when (packed.HasEnded)
        {
            isCutOff = true;
            onCutOff();
            return 0;
        }
        catch (InvalidDataException)
        {
            throw MessageReader.Refusal("The log's gzip data is damaged, so what was read from it may be wrong. Copy the file again.");
        }
    }

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        base.Dispose(disposing);
    }
}
