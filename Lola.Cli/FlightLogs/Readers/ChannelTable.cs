using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>The channels that have had a message.</summary>
internal sealed class ChannelTable
{
    private const int MostChannels = 100_000;

    private readonly List<Channel> all = [];

    public IReadOnlyList<Channel> All => all;

    public Channel Add(MessageType type, Sender? sender, string? instance, ulong rank)
    {
        if (all.Count == MostChannels)
        {
            throw MessageReader.Refusal(
                $"The log has over {MostChannels:N0} instances and senders of messages, so it is probably damaged."
            );
        }

        all.Add(
            new Channel(all.Count, type)
            {
                Sender = sender,
                Instance = instance,
                InstanceRank = rank,
            }
        );
        return all[^1];
    }
}
