using System.Text;
using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>The part of a notice's line after its place, as UTF-8. It is made once for a topic, unless its message has values.</summary>
/// <param name="specification">What is run.</param>
/// <param name="write">Gives the ending for a topic and a message.</param>
internal sealed class NoticeEndings(Specification specification, Func<Topic, string, string> write)
{
    private readonly PerTopic<Ending> endings = new(specification, topic =>
        new(topic, Encoding.UTF8.GetBytes(write(topic, topic.Message)))
    );

    public byte[] Of(in Notice notice)
    {
        var (topic, plain) = endings[notice];
        return notice.Message is null ? plain : Encoding.UTF8.GetBytes(write(topic, topic.MessageOf(notice)));
    }

    private sealed record Ending(Topic Topic, byte[] Plain);
}
