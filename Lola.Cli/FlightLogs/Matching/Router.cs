using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Matching;

/// <summary>Has a route for each channel that an input reads.</summary>
internal sealed class Router(IReadOnlyList<MessageInput> inputs, NaNValues nanValues, LogRemarks remarks)
{
    private readonly List<Route?> routes = [];
    private readonly Mishap nans = new(
        remarks,
        nanValues == NaNValues.Keep
            ? "message with NaN, which PX4 logs for 'unknown'; --nan missing reads it as no value"
            : "message with NaN, read as no value"
    );

    /// <summary>The route of a channel that has one.</summary>
    public Route this[int channel] => routes[channel]!;

    /// <summary>Null if no input reads it. Every channel must be asked for, in the order of their numbers.</summary>
    /// <exception cref="LogException">Its messages lack a field.</exception>
    public Route? RouteOf(Channel channel)
    {
        if (channel.Number == routes.Count)
        {
            routes.Add(Create(channel));
        }

        return routes[channel.Number];
    }

    /// <summary>At the end of the log, says what the inputs did not get.</summary>
    /// <exception cref="LogException">An input's message was never defined.</exception>
    public void Conclude(MessageReader reader)
    {
        foreach (var input in inputs)
        {
            input.Conclude(reader, channel => routes[channel.Number] is not null, remarks);
        }
    }

    private Route? Create(Channel channel)
    {
        var matched = new List<MatchedInput>();
        foreach (var input in inputs)
        {
            if (input.ReadersFor(channel) is { } fields)
            {
                matched.Add(new MatchedInput(input, fields));
            }
        }

        return matched.Count == 0 ? null : new Route([.. matched], nanValues, nans);
    }
}
