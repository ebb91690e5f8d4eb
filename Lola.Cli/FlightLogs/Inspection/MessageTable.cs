using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Shell;

namespace Lola.Cli.FlightLogs.Inspection;

/// <summary>Prints each message with its counts and rates, and its fields below it.</summary>
internal static class MessageTable
{
    /// <summary>Formats that nest one another can have a hundred thousand fields in a few lines.</summary>
    private const int MostLinesPerMessage = 1_000;

    public static void Print(Printer printer, IReadOnlyList<MessageSummary> messages)
    {
        foreach (var message in messages)
        {
            printer.Line();
            foreach (var channel in message.Channels)
            {
                printer.Write(channel.Name, Style.Bold).Line($": {channel.Amount}");
            }

            var lines = Lines(message.Type, "").Take(MostLinesPerMessage + 1).ToList();
            var width = lines.Max(line => (int?)line.Path.Length) ?? 0;
            foreach (var (path, field) in lines.Take(MostLinesPerMessage))
            {
                var type = field.Length is { } length ? $"{field.Scalar}[{length}]" : $"{field.Scalar}";
                printer
                    .Write($"  {path.PadRight(width)}  {type}")
                    .Line(NoteOn(field) is { Length: > 0 } note ? $"  ({note})" : "", Style.Faint);
            }

            if (lines.Count > MostLinesPerMessage)
            {
                printer.Line("  and more");
            }
        }
    }

    /// <summary>What a field's name and type do not say. Empty if there is nothing.</summary>
    public static string NoteOn(MessageField field)
    {
        string?[] notes =
        [
            field.IsText ? "text" : null,
            field.Unit is { } unit ? Wording.Cut(unit, 60) : null,
            field.LolaName == field.Name ? null : $"{Wording.Quote(field.Name)} in the log",
        ];
        return string.Join(", ", notes.OfType<string>());
    }

    private static IEnumerable<(string Path, MessageField Field)> Lines(MessageType type, string prefix) =>
        type.Fields.SelectMany(field =>
            field.Nested is { } nested
                ? Lines(nested, $"{prefix}{field.LolaName}{(field.Length is { } length ? $"[0..{length - 1}]" : "")}.")
                : [(prefix + field.LolaName, field)]
        );
}
