using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Inspection;

/// <summary>Prints an input for each message. What would pass a limit of the language is left out, with a comment.</summary>
internal sealed class InputDeclarations(Printer printer)
{
    /// <summary>Half of the language's limit, which leaves room for the monitor's own signals and the user's.</summary>
    private int signalsLeft = Limits.Streams / 2;

    public void Print(IReadOnlyList<MessageSummary> messages)
    {
        printer.Line("import time");
        var names = LolaNames.Distinct([.. messages.Select(message => message.Type.Name)]);
        var spellings = messages.ToLookup(message => message.Type.LolaName);
        foreach (var (message, name) in messages.Zip(names))
        {
            printer.Line();
            foreach (var channel in message.Channels)
            {
                printer.Line($"// {channel.Name}: {channel.Amount}", Style.Faint);
            }

            // A respelled name finds its message only if no other is respelled the same way.
            var isShared = name != message.Type.Name && spellings[message.Type.LolaName].Count() > 1;
            PrintInput(message.Type, name, needsMap: isShared || name != message.Type.LolaName);
        }
    }

    private static string TypeOf(MessageField field)
    {
        var element = field.Nested is { } nested ? $"{{ {string.Join(", ", nested.Fields.Select(Declaration))} }}" : $"{field.Scalar}";
        return field.Length is { } length ? $"{element}[{length}]" : element;
    }

    private static string Declaration(MessageField field) => $"{field.LolaName}: {TypeOf(field)}";

    private void PrintInput(MessageType type, string name, bool needsMap)
    {
        var room = Math.Min(Limits.ValueLeaves, signalsLeft - 1);
        var fields = new List<MessageField>();
        foreach (var field in type.Fields)
        {
            if (field.Width <= room)
            {
                fields.Add(field);
                room -= field.Width;
            }
            else
            {
                printer.Line(
                    $"// {field.LolaName} is left out: there is no room for its {Wording.Count(field.Width, "value")}.",
                    Style.Faint
                );
            }
        }

        if (fields.Count == 0)
        {
            return;
        }

        if (needsMap)
        {
            printer.Line($"// Needs --map \"{name}={type.Name}\".", Style.Faint);
        }

        signalsLeft -= 1 + fields.Sum(field => field.Width);
        printer.Line($"input {name}: {{");
        foreach (var field in fields)
        {
            printer.Write($"    {Declaration(field)}{(ReferenceEquals(field, fields[^1]) ? "" : ",")}");
            printer.Line(MessageTable.NoteOn(field) is { Length: > 0 } note ? $" // {note}" : "", Style.Faint);
        }

        printer.Line("}");
    }
}
