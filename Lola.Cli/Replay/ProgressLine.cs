using Lola.Cli.Shell;

namespace Lola.Cli.Replay;

/// <summary>One line on a terminal that shows how far a long file has got.</summary>
internal sealed class ProgressLine(Printer printer, Stream log, long quietMilliseconds = 400) : IDisposable
{
    private const string ClearLine = "\r\e[K";
    private const int BarWidth = 24;

    private readonly long size = printer.IsInteractive && log.CanSeek ? log.Length : 0;
    private long due = Environment.TickCount64 + quietMilliseconds;
    private bool isShown;

    public void Show(long rows, long bytes)
    {
        if (size > 0 && Environment.TickCount64 >= due)
        {
            var share = Math.Min(1, (double)bytes / size);
            var bar = new string('#', (int)(share * BarWidth));
            printer.Writer.Write($"{ClearLine}[{bar, -BarWidth}] {(int)(share * 100), 3}%  {Wording.Count(rows, "row")}");
            printer.Flush();
            due = Environment.TickCount64 + (quietMilliseconds / 4);
            isShown = true;
        }
    }

    public void Hide()
    {
        if (isShown)
        {
            printer.Writer.Write(ClearLine);
            printer.Flush();
            isShown = false;
        }
    }

    public void Dispose() => Hide();
}
