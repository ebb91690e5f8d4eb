namespace Lola.Cli.FlightLogs.Messages;

/// <summary>The layout of a message, as its log or dialect defines it.</summary>
internal sealed class MessageType
{
    public MessageType(string name, IReadOnlyList<MessageField> fields, int size)
    {
        var names = LolaNames.Distinct([.. fields.Select(field => field.Name)]);
        Name = name;
        LolaName = LolaNames.Of(name);
        Fields = [.. fields.Select((field, index) => field with { LolaName = names[index] })];
        Size = size;
        Width = fields.Sum(field => field.Width);
        Depth = fields.Max(field => field.Nested?.Depth + 1) ?? 0;
    }

    public string Name { get; }

    /// <summary>A name that a specification can use.</summary>
    public string LolaName { get; }

    /// <summary>In the order of their definition, without padding.</summary>
    public IReadOnlyList<MessageField> Fields { get; }

    /// <summary>In bytes, with padding.</summary>
    public int Size { get; }

    /// <summary>The number of its scalars.</summary>
    public int Width { get; }

    /// <summary>How many messages lie inside one another in it.</summary>
    public int Depth { get; }

    public MessageField? Field(string name) => Fields.FirstOrDefault(field => field.Name == name);
}
