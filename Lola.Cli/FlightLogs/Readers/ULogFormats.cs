using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>The formats that a ULog defines. One may use another that comes later, so each is laid out when it is first needed.</summary>
internal sealed class ULogFormats
{
    private const int DeepestNesting = 16;
    private const int LargestSize = ushort.MaxValue;

    private readonly Dictionary<string, string> texts = [];
    private readonly Dictionary<string, MessageType?> layouts = [];

    public int Count => texts.Count;

    public IEnumerable<MessageType> All => texts.Keys.Select(name => Find(name)).OfType<MessageType>();

    /// <summary>Takes <c>name:type field;type field;</c>. False if it has another form.</summary>
    public bool Define(string definition)
    {
        if (definition.Split(':', 2) is not [{ Length: > 0 } name, var fields] || definition.Any(char.IsControl))
        {
            return false;
        }

        if (texts.GetValueOrDefault(name) != fields)
        {
            texts[name] = fields;
            layouts.Remove(name);
        }

        return true;
    }

    /// <summary>Null if the format is missing, malformed, circular, or larger than a message can be.</summary>
    public MessageType? Find(string name) => Find(name, 0);

    private MessageType? Find(string name, int depth)
    {
        if (layouts.TryGetValue(name, out var known))
        {
            return known;
        }

        if (depth > DeepestNesting || !texts.TryGetValue(name, out var text))
        {
            return null;
        }

        // A format that contains itself finds this.
        layouts[name] = null;
        return layouts[name] = LayOut(name, text, depth);
    }

    private MessageType? LayOut(string name, string text, int depth)
    {
        var fields = new List<MessageField>();
        var size = 0;
        foreach (var declaration in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var field = FieldOf(declaration, size, depth);
            if (field is null || size + ((long)field.ElementSize * (field.Length ?? 1)) > LargestSize)
            {
                return null;
            }

            size = field.End;
            if (field.Width > 0 && !field.Name.StartsWith("_padding", StringComparison.Ordinal))
            {
                fields.Add(field);
            }
        }

        var type = new MessageType(name, fields, size);
        return type.Depth > DeepestNesting ? null : type;
    }

    private MessageField? FieldOf(string declaration, int offset, int depth)
    {
        if (
            declaration.Split(' ', 2, StringSplitOptions.TrimEntries) is not [var typeText, var name]
            || CDeclaration.Parse(typeText) is not { } type
        )
        {
            return null;
        }

        var field = new MessageField(name, offset) { Length = type.Length };
        if (WireTypes.OfC(type.Element) is { } wire)
        {
            return field with { Wire = wire };
        }

        return Find(type.Element, depth + 1) is { } nested ? field with { Nested = nested } : null;
    }
}
