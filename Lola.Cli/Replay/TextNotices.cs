using Lola.Cli.Monitoring;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary><c>--format text</c>: <c>41 (time 4.1): Fuel is low</c>, and in a timed run <c>4.1 s: Fuel is low</c>.</summary>
internal sealed class TextNotices(Specification specification, OutputBuffer output, Printer printer) : IRunObserver
{
    private readonly NoticeEndings endings = new(specification, (topic, message) => $": {printer.Paint(message, StyleOf(topic.Kind))}\n");

    public IEnumerable<Declaration> Watched => [];

    public void Observe(RunState run)
    {
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            WritePlace(run, notice.Position);
            output.Write(endings.Of(notice));
        }
    }

    public void Flush(RunState run, bool isLast) => output.Flush();

    private static Style StyleOf(NoticeKind kind) =>
        kind switch
        {
            NoticeKind.Trigger => Style.Plain,
            NoticeKind.Assertion => Style.Red,
            NoticeKind.Assumption or NoticeKind.Fault => Style.Yellow,
        };

    private void WritePlace(RunState run, long position)
    {
        var time = run.TimeAt(position);
        if (run.IsTimed)
        {
            output.Write(time);
            output.Write(" s"u8);
            return;
        }

        output.Write(position);
        if (run.TimeName is not null)
        {
            output.Write(" (time "u8);
            output.Write(time.ContainsAnyExceptInRange(' ', '~') ? Printer.OneLine(time.ToString()) : time);
            output.Write(')');
        }
    }
}
