using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary><c>--format jsonl</c>: one object for each notice. Scripts rely on these fields: add, but never rename.</summary>
internal sealed class JsonNotices(Specification specification, OutputBuffer output) : IRunObserver
{
    private readonly NoticeEndings endings = new(specification, Ending);

    public IEnumerable<Declaration> Watched => [];

    public void Observe(RunState run)
    {
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            output.Write('{');
            if (!run.IsTimed)
            {
                output.Write("\"position\":"u8);
                output.Write(notice.Position);
                output.Write(',');
            }

            if (run.IsTimed || run.TimeName is not null)
            {
                var time = run.TimeAt(notice.Position);
                output.Write("\"time\":\""u8);
                output.Write(time.ContainsAnyExceptInRange('#', 'Z') ? Escape(time.ToString()) : time);
                output.Write("\","u8);
            }

            output.Write(endings.Of(notice));
        }
    }

    public void Flush(RunState run, bool isLast) => output.Flush();

    private static string Ending(Topic topic, string message) =>
        $"\"kind\":\"{topic.Kind.Word()}\""
        + (topic.Declaration is Trigger trigger ? $",\"trigger\":{trigger.Number}" : "")
        + (topic.Id is null ? "" : $",\"id\":\"{Escape(topic.Id)}\"")
        + $",\"line\":{topic.Line},\"message\":\"{Escape(message)}\"}}\n";

    // Going through UTF-8 replaces half characters, which the encoder refuses.
    private static string Escape(string text) =>
        JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;
}
