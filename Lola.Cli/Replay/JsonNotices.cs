using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary><c>--format jsonl</c>: one object for each notice. Scripts rely on these fields: add, but never rename.</summary>
internal sealed class JsonNotices(Specification specification, OutputBuffer output) : IRunObserver
{
    private readonly PerTopic<byte[]> endings = new(specification, Ending);

    public IEnumerable<Declaration> Watched => [];

    public void Observe(RunState run)
    {
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            output.Write("{\"position\":"u8);
            output.Write(notice.Position);
            if (run.TimeName is not null)
            {
                var time = run.TimeAt(notice.Position);
                output.Write(",\"time\":\""u8);
                output.Write(time.ContainsAnyExceptInRange('#', 'Z') ? Escape(time.ToString()) : time);
                output.Write('"');
            }

            output.Write(endings[notice]);
        }
    }

    public void Flush(RunState run, bool isLast) => output.Flush();

    private static byte[] Ending(Topic topic) =>
        Encoding.UTF8.GetBytes(
            $",\"kind\":\"{topic.Kind.Word()}\""
                + (topic.Declaration is Trigger trigger ? $",\"trigger\":{trigger.Number}" : "")
                + (topic.Id is null ? "" : $",\"id\":\"{Escape(topic.Id)}\"")
                + $",\"line\":{topic.Line},\"message\":\"{Escape(topic.Message)}\"}}\n"
        );

    // Going through UTF-8 replaces half characters, which the encoder refuses.
    private static string Escape(string text) =>
        JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;
}
