using System.Text;

namespace Lola.Cli.Shell;

/// <summary>The numbers are those of the terminal's escape sequences.</summary>
internal enum Style
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>Buffered UTF-8 text on a standard stream.</summary>
internal sealed class Printer(Stream stream)
{
    /// <summary>For output that is bytes already. Flush this printer first.</summary>
    public Stream Stream { get; } = stream;

    /// <summary>For text that is our own, and is written as it is.</summary>
    public TextWriter Writer { get; } = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14) { NewLine = "\n" };

    /// <summary>Whether a person watches, on a terminal that can rewrite a line.</summary>
    public bool IsInteractive { get; init; }

    public bool HasColour { get; init; }

    /// <summary>Users' text on one line, with no character that a terminal would act on.</summary>
    public static string OneLine(string text)
    {
        if (!text.Any(IsControl))
        {
            return text;
        }

        return string.Concat(
            text.Select(c =>
                c switch
                {
                    '\n' => "\\n",
                    '\r' => "\\r",
                    '\t' => " ",
                    _ => IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString(),
                }
            )
        );
    }

    public string Paint(string text, Style style) =>
        HasColour && style != Style.Plain ? $"\e[{(int)style}m{OneLine(text)}\e[0m" : OneLine(text);

    public Printer Write(string text, Style style = Style.Plain)
    {
        Writer.Write(Paint(text, style));
        return this;
    }

    public void Line(string text = "", Style style = Style.Plain) => Writer.WriteLine(Paint(text, style));

    public void Flush() => Writer.Flush();

    private static bool IsControl(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
