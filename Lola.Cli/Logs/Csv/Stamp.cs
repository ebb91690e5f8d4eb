namespace Lola.Cli.Logs.Csv;

internal enum StampKind
{
    Number,
    ClockTime,
    DateWithoutZone,
    DateWithZone,
}

/// <summary>A time as a log writes it.</summary>
/// <param name="Nanoseconds">Since the number 0, midnight, or the start of 1970.</param>
/// <param name="Kind">Its form.</param>
/// <param name="Resolution">The nanoseconds that its last digit stands for.</param>
internal readonly record struct Stamp(Int128 Nanoseconds, StampKind Kind, long Resolution);
