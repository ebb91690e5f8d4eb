using System.Globalization;
using System.Text.RegularExpressions;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Shell;

namespace Lola.Cli.FlightLogs.Matching;

/// <summary>What an input is read from: <c>MESSAGE[instance]@system:component.field</c>, of which only the message is needed.</summary>
internal sealed partial record MessageChoice(string Message)
{
    private const string Every = "*";

    /// <summary>Null for the first.</summary>
    public string? Instance { get; private init; }

    /// <summary>A system, perhaps with its component. Null for the first.</summary>
    public string? Sender { get; private init; }

    /// <summary>Empty for the whole message, and otherwise with its leading dot.</summary>
    public string FieldPath { get; private init; } = "";

    /// <exception cref="UsageException">It has another form.</exception>
    public static MessageChoice Parse(string text)
    {
        var match = Form().Match(text);
        if (!match.Success)
        {
            throw new UsageException(
                $"--map takes a message such as IMU, IMU[1], HEARTBEAT@1:1 or BAT.Volt for a flight log, not {Wording.Quote(text)}."
            );
        }

        string? Part(string name) => match.Groups[name].Success ? match.Groups[name].Value : null;
        return new(match.Groups["message"].Value)
        {
            Instance = Part("instance"),
            Sender = Part("sender"),
            FieldPath = Part("field") ?? "",
        };
    }

    /// <summary>Whether the channel has the instance and the sender that the user chose, if any.</summary>
    public bool Allows(Channel channel) => AllowsInstance(channel.Instance ?? "0") && AllowsSender(channel.Sender);

    /// <summary>Whether no allowed channel could come before this one.</summary>
    public bool IsSurelyFirst(Channel channel) =>
        (Instance is not null || channel.InstanceRank == 0) && (Sender == Every || channel.Sender is not { } sender || IsFirst(sender));

    /// <summary>Whether an allowed channel is read along with the first.</summary>
    public bool Joins(Channel first, Channel other) =>
        (Instance is not null || (first.Instance ?? "0") == (other.Instance ?? "0")) && (Sender == Every || first.Sender == other.Sender);

    public override string ToString() => Message + (Instance is null ? "" : $"[{Instance}]") + (Sender is null ? "" : $"@{Sender}");

    [GeneratedRegex(@"^(?<message>[^\[\]@.]+)(\[(?<instance>[^\]]*)\])?(@(?<sender>\*|[0-9]{1,3}(:[0-9]{1,3})?))?(?<field>\..+)?$")]
    private static partial Regex Form();

    private bool IsFirst(Sender sender) =>
        Sender is null ? sender == Messages.Sender.First : Sender.Contains(':') || sender.Component == Messages.Sender.First.Component;

    private bool AllowsInstance(string instance) => Instance is null or Every || Instance == instance;

    private bool AllowsSender(Sender? sender)
    {
        if (Sender is null or Every)
        {
            return true;
        }

        var numbers = Array.ConvertAll(Sender.Split(':'), number => int.Parse(number, CultureInfo.InvariantCulture));
        return sender is { } known && numbers[0] == known.System && (numbers.Length == 1 || numbers[1] == known.Component);
    }
}
