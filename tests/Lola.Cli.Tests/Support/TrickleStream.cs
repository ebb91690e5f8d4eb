namespace Lola.Cli.Tests.Support;

/// <summary>Like a pipe, it cannot seek and gives a few bytes at a time.</summary>
internal sealed class TrickleStream(byte[] bytes, Func<int> nextLength) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, nextLength()));
}
