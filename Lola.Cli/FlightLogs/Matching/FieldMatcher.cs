using System.Globalization;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Matching;

/// <summary>Finds, for each scalar of an input, its number in a message.</summary>
internal sealed class FieldMatcher(StreamDeclaration input, MessageChoice choice, IReadOnlyDictionary<string, string> map, MessageType type)
{
    /// <exception cref="LogException">The message lacks some. Each field that is at fault has one problem.</exception>
    public FieldReader[] Match()
    {
        var readers = new List<FieldReader>();
        var problems = new List<LogProblem>();
        foreach (var leaf in input.Type.Leaves())
        {
            try
            {
                readers.Add(ReaderOf(leaf));
            }
            catch (LogException failure)
            {
                problems.AddRange(failure.Problems);
            }
        }

        return problems.Count == 0 ? [.. readers] : throw new LogException([.. problems.Distinct()]);
    }

    private static string[] Steps(string path) => path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    private FieldReader ReaderOf(TypeLeaf leaf)
    {
        var place = new MessagePart(new MessageField(type.Name, 0) { Nested = type }, 0, type.Name);
        foreach (var step in Steps(PathInMessage(leaf.Path)))
        {
            place = place.Field.Length is { } length ? ElementOf(place, step, length) : FieldOf(place, step);
        }

        if (place.Field.Length is { } count)
        {
            var element = place.Field.Nested is null ? $"{place.Field.Scalar}" : "{ ... }";
            throw Error($"{place.Name} is an array. Declare it as {element}[{count}], or as a shorter one.");
        }

        if (place.Field.Nested is { } nested)
        {
            var example = nested.Fields.FirstOrDefault(field =>
                field is { Nested: null, Length: null, Name: not ("timestamp" or "TimeUS") }
            );
            var advice = example is null ? "" : $", as in {{ {example.LolaName}: {example.Scalar} }}";
            throw Error($"{place.Name} has fields. Declare a record of those that you need{advice}.");
        }

        return leaf.Declared.Shape == TypeShape.Duration
            ? throw Error($"{place.Name} is a number whose unit is not known, so it is no Duration. Declare it as {place.Field.Scalar}.")
            : new FieldReader(place.Field, place.Offset, leaf.Type);
    }

    // The longest start of the path that --map names is replaced.
    private string PathInMessage(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOfAny(['.', '['], end - 1))
        {
            if (map.TryGetValue(input.Name + path[..end], out var target))
            {
                var isQualified = target.StartsWith($"{type.Name}.", StringComparison.Ordinal) && type.Field(type.Name) is null;
                return (isQualified ? target[type.Name.Length..] : target) + path[end..];
            }
        }

        return choice.FieldPath + path;
    }

    private MessagePart ElementOf(MessagePart array, string step, int length)
    {
        if (!int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
        {
            throw Error($"{array.Name} is an array of {length}, and has no field {Wording.Quote(step)}.");
        }

        return index < length
            ? new MessagePart(
                array.Field with
                {
                    Length = null,
                },
                array.Offset + (index * array.Field.ElementSize),
                $"{array.Name}[{index}]"
            )
            : throw Error($"{array.Name} has only {Wording.Count(length, "element")}.");
    }

    private MessagePart FieldOf(MessagePart record, string step)
    {
        if (record.Field.Nested is not { } nested)
        {
            throw Error($"{record.Name} is a single number. Declare it as {record.Field.Scalar}.");
        }

        var found = NameMatch.Find(step, nested.Fields, field => field.LolaName, field => field.Name);
        if (found is [var only])
        {
            return new MessagePart(only, record.Offset + only.Offset, $"{record.Name}.{only.LolaName}");
        }

        var names = (found.Count > 0 ? found : nested.Fields).Select(field => field.LolaName).ToList();
        var hint = found.Count > 0 ? "" : NameMatch.Hint(step, names);
        var advice = hint.Length > 0 ? hint : $" It has {(names.Count > 0 ? NameMatch.List(names) : "none")}.";
        throw Error($"{record.Name} has no field {Wording.Quote(step)}.{advice}");
    }

    private LogException Error(string cause) => new(new LogProblem(FlightLogCodes.MissingField, 0, 1, $"Input '{input.Name}': {cause}"));

    /// <summary>A part of the message, its offset in the payload, and its name for the user.</summary>
    private sealed record MessagePart(MessageField Field, int Offset, string Name);
}
