using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Messages;

/// <summary>A field of a message: a number or a nested message, or an array of either.</summary>
/// <param name="Name">As the log spells it.</param>
/// <param name="Offset">Bytes from the start of the message that holds it.</param>
internal sealed record MessageField(string Name, int Offset)
{
    /// <summary>A name that a specification can use, and that no other field of the message has.</summary>
    public string LolaName { get; init; } = Name;

    /// <summary>Means nothing for a nested message.</summary>
    public WireType Wire { get; init; }

    public MessageType? Nested { get; init; }

    /// <summary>Null unless it is an array.</summary>
    public int? Length { get; init; }

    /// <summary>The stored integer is this many times the value.</summary>
    public int Divisor { get; init; } = 1;

    public string? Unit { get; init; }

    public int ElementSize => Nested?.Size ?? Wire.Size();

    public int End => Offset + (ElementSize * (Length ?? 1));

    /// <summary>The number of its scalars.</summary>
    public int Width => (Nested?.Width ?? 1) * (Length ?? 1);

    public bool IsText => Nested is null && Wire == WireType.Char;

    public bool IsInteger => Nested is null && Length is null && Divisor == 1 && !Wire.IsFloat();

    /// <summary>The type that holds every value of its numbers.</summary>
    public ScalarType Scalar => Divisor == 1 ? Wire.ToScalar() : ScalarType.Float64;

    public WireNumber Number => new(Wire, Offset);
}
