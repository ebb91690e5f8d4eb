using System.Text;
using Lola.Cli.Monitoring;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary><c>--format text</c>: <c>41 (time 4.1): Fuel is low</c>.</summary>
internal sealed class TextNotices(Specification specification, OutputBuffer output, Printer printer) : IRunObserver
{
    private readonly PerTopic<byte[]> endings = new(specification, topic =>
        Encoding.UTF8.GetBytes($": {printer.Paint(topic.Message, StyleOf(topic.Kind))}\n")
    );

    public IEnumerable<Declaration> Watched => [];

    public void Observe(RunState run)
    {
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            output.Write(notice.Position);
            if (run.TimeName is not null)
            {
                var time = run.TimeAt(notice.Position);
                output.Write(" (time "u8);
                output.Write(time.ContainsAnyExceptInRange(' ', '~') ? Printer.OneLine(time.ToString()) : time);
                output.Write(')');
            }

            output.Write(endings[notice]);
        }
    }

    public void Flush(RunState run, bool isLast) => output.Flush();

    private static Style StyleOf(NoticeKind kind) =>
        kind switch
        {
            NoticeKind.Trigger => Style.Plain,
            NoticeKind.Assertion => Style.Red,
            _ => Style.Yellow,
        };
}
