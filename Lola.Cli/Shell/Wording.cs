using System.Globalization;

namespace Lola.Cli.Shell;

internal static class Wording
{
    /// <summary>"1 row", "1,200 rows".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The word for an option's value or a verdict.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>"a, b, c and 9 more".</summary>
    public static string Some(IReadOnlyCollection<string> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");

    /// <summary>Cuts text to a length without splitting a character.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)];

    /// <summary>Users' text in a message.</summary>
    public static string Quote(string text) => $"'{Cut(text, 60)}{(text.Length > 60 ? "..." : "")}'";
}
