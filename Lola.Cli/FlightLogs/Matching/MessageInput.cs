using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Matching;

/// <summary>An input of the specification, and the channels that it is read from.</summary>
internal sealed class MessageInput
{
    private readonly IReadOnlyDictionary<string, string> map;
    private readonly MessageChoice choice;
    private readonly Dictionary<MessageType, FieldReader[]> readers = [];

    /// <summary>The message's name in the log, once that is known.</summary>
    private string? message;

    /// <summary>Stands for the instance and the sender that are read where the user chose none.</summary>
    private Channel? first;

    public MessageInput(StreamDeclaration declaration, int firstColumn, IReadOnlyDictionary<string, string> map)
    {
        this.map = map;
        Declaration = declaration;
        FirstColumn = firstColumn;
        choice = map.TryGetValue(declaration.Name, out var target) ? MessageChoice.Parse(target) : new MessageChoice(declaration.Name);
    }

    public StreamDeclaration Declaration { get; }

    public int FirstColumn { get; }

    /// <summary>Whether the rest of the log could not offer a better channel than this one.</summary>
    public bool IsSettledBy(Channel channel) => HasName(channel.Type) && choice.Allows(channel) && choice.IsSurelyFirst(channel);

    /// <summary>Chooses among what a survey has found.</summary>
    /// <param name="survey">The reader that made it.</param>
    /// <param name="isComplete">Whether it has read the whole log.</param>
    /// <exception cref="LogException">The log cannot give this input.</exception>
    public void Choose(MessageReader survey, bool isComplete)
    {
        var types = NameMatch.Find(choice.Message, survey.Types, type => type.Name, type => type.LolaName);
        if (types.Count == 0)
        {
            if (isComplete || !survey.DefinesTypesLate)
            {
                throw NoSuchMessage(survey);
            }

            return;
        }

        if (types.Exists(type => type.Name != types[0].Name))
        {
            var names = NameMatch.List([.. types.Select(type => Wording.Quote(type.Name)).Distinct()]);
            throw Error($"{names} all fit its name. Choose one with --map {Declaration.Name}=MESSAGE.");
        }

        message = types[0].Name;
        first = ChannelsIn(survey).Where(choice.Allows).MinBy(channel => (channel.Sender?.Rank, channel.InstanceRank));
        if (isComplete)
        {
            CheckChoice(survey);
        }

        ReadersOf(first?.Type ?? types[^1]);
    }

    /// <summary>Null unless the input is read from that channel.</summary>
    /// <exception cref="LogException">The channel's messages lack a field.</exception>
    public FieldReader[]? ReadersFor(Channel channel)
    {
        if (!HasName(channel.Type) || !choice.Allows(channel))
        {
            return null;
        }

        message ??= channel.Type.Name;
        first ??= channel;
        return choice.Joins(first, channel) ? ReadersOf(channel.Type) : null;
    }

    /// <summary>At the end of the log, says what the input did not get.</summary>
    /// <exception cref="LogException">The log never defined its message, or lacks the chosen channel.</exception>
    public void Conclude(MessageReader reader, Predicate<Channel> isRead, LogRemarks remarks)
    {
        if (first is null)
        {
            Choose(reader, isComplete: true);
            var text = $"Input '{Declaration.Name}' never has a value: the log holds no {message} message.";
            remarks.Warn(new LogProblem(FlightLogCodes.MessageNeverComes, 0, 1, text));
            return;
        }

        var others = ChannelsIn(reader).Where(channel => choice.Allows(channel) && !isRead(channel)).ToList();
        if (others.Count > 0)
        {
            var text =
                $"message of {NameMatch.List(others)}, not read: input '{Declaration.Name}' is {first}, unless --map chooses another";
            remarks.NewCounter(text).Count = others.Sum(channel => channel.Count);
        }
    }

    private bool HasName(MessageType type) =>
        message is null
            ? type.Name.Equals(choice.Message, StringComparison.OrdinalIgnoreCase)
                || type.LolaName.Equals(choice.Message, StringComparison.OrdinalIgnoreCase)
            : type.Name == message;

    private IEnumerable<Channel> ChannelsIn(MessageReader reader) => reader.Channels.All.Where(channel => channel.Type.Name == message);

    private FieldReader[] ReadersOf(MessageType type)
    {
        if (!readers.TryGetValue(type, out var found))
        {
            found = readers[type] = new FieldMatcher(Declaration, choice, map, type).Match();
        }

        return found;
    }

    private void CheckChoice(MessageReader reader)
    {
        if (first is null && ChannelsIn(reader).ToList() is [_, ..] channels)
        {
            throw Error($"the log has no {choice}, but only {NameMatch.List(channels)}.");
        }
    }

    private LogException NoSuchMessage(MessageReader reader)
    {
        var present = reader.Channels.All.Select(channel => channel.Type).Distinct().ToList();
        var hint = NameMatch.Hint(choice.Message, [.. present.Concat(reader.Types).Select(type => type.LolaName).Distinct()]);
        if (Declaration.Type.Scalar is not null && present.Find(type => type.Field(choice.Message) is not null) is { } owner)
        {
            hint = $" For the field of that name, pass --map {Declaration.Name}={owner.LolaName}.{choice.Message}.";
        }

        return Error($"{reader.TypeSource} has no message {Wording.Quote(choice.Message)}.{hint} 'lola inspect' lists the log's messages.");
    }

    private LogException Error(string cause) =>
        new(new LogProblem(FlightLogCodes.MissingMessage, 0, 1, $"Input '{Declaration.Name}': {cause}"));
}
