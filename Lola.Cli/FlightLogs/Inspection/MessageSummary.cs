using System.Globalization;
using Lola.Cli.FlightLogs.Matching;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.FlightLogs.Ordering;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;

namespace Lola.Cli.FlightLogs.Inspection;

/// <summary>How often one instance of a message came from one sender. Its name is what <c>--map</c> takes.</summary>
internal sealed record ChannelSummary(string Name, long Count, double? Rate)
{
    /// <summary>"1,298 messages, 200 Hz".</summary>
    public string Amount => Wording.Count(Count, "message") + (Rate is { } rate ? $", {Rounded(rate)} Hz" : "");

    private static string Rounded(double rate) => rate.ToString(rate is >= 100 ? "0" : "G3", CultureInfo.InvariantCulture);
}

/// <summary>A message that a log holds. Its first channel is the one that an input reads by default, and gives the type.</summary>
internal sealed record MessageSummary(MessageType Type, IReadOnlyList<ChannelSummary> Channels)
{
    public static List<MessageSummary> AllOf(LogSurvey survey) =>
        [
            .. survey
                .Reader.Channels.All.OrderBy(channel => channel.Sender?.Rank)
                .ThenBy(channel => channel.InstanceRank)
                .GroupBy(channel => channel.Type.Name)
                .OrderBy(group => group.Key, StringComparer.OrdinalIgnoreCase)
                .Select(group => Of([.. group], survey)),
        ];

    /// <summary>Those that the user named, or all if there are no names.</summary>
    /// <exception cref="LogException">One is not there.</exception>
    public static List<MessageSummary> Named(string[] names, List<MessageSummary> all)
    {
        List<MessageSummary> Find(string name)
        {
            if (NameMatch.Find(name, all, message => message.Type.Name, message => message.Type.LolaName) is [_, ..] found)
            {
                return found;
            }

            var hint = NameMatch.Hint(name, [.. all.Select(message => message.Type.LolaName)]);
            throw new LogException(
                new LogProblem(FlightLogCodes.MissingMessage, 0, 1, $"The log holds no message {Wording.Quote(name)}.{hint}")
            );
        }

        return names.Length == 0 ? all : [.. names.SelectMany(Find).Distinct()];
    }

    private static MessageSummary Of(List<Channel> channels, LogSurvey survey)
    {
        string NameOf(Channel channel) => channels is [{ Sender: null, Instance: "0" }] ? channel.Type.Name : channel.ToString();
        return new(
            channels[0].Type,
            [.. channels.Select(channel => new ChannelSummary(NameOf(channel), channel.Count, survey.RateOf(channel.Number)))]
        );
    }
}
