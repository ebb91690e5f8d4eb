using System.Runtime.CompilerServices;

namespace Lola.Cli.Logs.Csv;

/// <summary>
/// Sep takes any quote for the start of a quoted cell, so the one in <c>5" pipe</c> would swallow rows. As in a
/// spreadsheet, only a quote at a cell's start is to count: this hides the others, in text that comes in blocks.
/// </summary>
internal sealed class QuoteScanner(char separator)
{
    /// <summary>Stands for a hidden quote. It is a noncharacter, which text does not hold.</summary>
    public const char Hidden = '\uFDD0';

    // The last character of earlier blocks that is not a space.
    private char previous = '\n';

    public bool IsInQuotes { get; private set; }

    /// <summary>A cell's text without its surrounding space and quotes. Quotes inside stay doubled.</summary>
    public static ReadOnlySpan<char> Bare(ReadOnlySpan<char> cell) =>
        cell.Trim() is var trimmed && trimmed is ['"', .. var inside, '"'] ? inside.Trim() : trimmed;

    /// <summary>A cell's text as its writer meant it.</summary>
    public static string Text(ReadOnlySpan<char> cell) => Bare(cell).ToString().Replace("\"\"", "\"").Replace(Hidden, '"');

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(Span<char> text)
    {
        var last = previous;
        var inQuotes = IsInQuotes;
        var start = text.IndexOf('"');
        if (text[..(start < 0 ? text.Length : start)].TrimEnd(' ') is [.., var before])
        {
            last = before;
        }

        foreach (ref var c in start < 0 ? [] : text[start..])
        {
            if (c == '"')
            {
                // A quote right after a closing one is the second half of an escaped quote.
                var counts = inQuotes || last == separator || last is '\n' or '\r' or '"';
                inQuotes ^= counts;
                c = counts ? c : Hidden;
            }

            last = c == ' ' ? last : c;
        }

        previous = last;
        IsInQuotes = inQuotes;
    }
}
