using System.Text;
using Lola.Core.Text;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Indented C# with XML documentation. Lines end in \n on every system.</summary>
internal sealed class CodeWriter
{
    private const int MaxQuoted = 2_000;

    private readonly StringBuilder text = new();
    private int depth;
    private bool wantsGap;
    private bool justOpened = true;

    /// <summary>A user's text as XML, on one line.</summary>
    public static string Xml(string raw) => CSharp.Comment(raw).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Writes one or more lines. Empty ones never double, and never follow an opening brace or precede a closing one.</summary>
    public void Line(string lines = "")
    {
        for (int start = 0, next; start <= lines.Length; start = next)
        {
            var end = lines.IndexOf('\n', start) is var found and >= 0 ? found : lines.Length;
            next = end + 1;
            while (end > start && lines[end - 1] == '\r')
            {
                end--;
            }

            if (end == start)
            {
                wantsGap = !justOpened;
                continue;
            }

            text.Append(wantsGap ? "\n" : "")
                .Append(' ', lines[start] == '#' ? 0 : 4 * depth)
                .Append(lines, start, end - start)
                .Append('\n');
            wantsGap = false;
            justOpened = false;
        }
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Writes a member or several, set off by an empty line.</summary>
    public void Member(string lines) => Line("\n" + lines);

    public void Block(string header, Action body, string closer = "}")
    {
        Line(header + "\n{");
        depth++;
        justOpened = true;
        body();
        depth--;
        wantsGap = false;
        Line(closer);
    }

    /// <summary>Writes a member with an expression for its body. The header may end in a directive.</summary>
    public void Arrow(string header, string expression) => Line($"{header}{(header.Contains('\n') ? "\n    " : " ")}=> {expression};");

    /// <summary>Starts a member with the user's comment, or else <paramref name="summary"/>, and its definition.</summary>
    public void Document(string comment, string summary, string? definition = null, string remark = "")
    {
        var lines = comment.Length == 0 ? [summary] : Quote(comment);
        Member(lines.Count == 1 ? $"/// <summary>{lines[0]}</summary>" : $"/// <summary>\n{Slashed(lines)}\n/// </summary>");
        if (definition is not null)
        {
            var code = Quote(definition);
            Line(
                code.Count == 1
                    ? $"/// <remarks>{remark}<c>{code[0]}</c></remarks>"
                    : $"/// <remarks>{remark}<code>\n{Slashed(code)}\n/// </code></remarks>"
            );
        }
    }

    /// <summary>FNV-1a of the text so far. It is read in pieces, since it can have many megabytes.</summary>
    public uint Checksum()
    {
        var checksum = 2166136261;
        var piece = new char[8192];
        for (var start = 0; start < text.Length; start += piece.Length)
        {
            var length = Math.Min(piece.Length, text.Length - start);
            text.CopyTo(start, piece, 0, length);
            for (var i = 0; i < length; i++)
            {
                checksum = unchecked((checksum ^ piece[i]) * 16777619);
            }
        }

        return checksum;
    }

    public override string ToString() => text.ToString();

    private static string Slashed(IEnumerable<string> lines) => string.Join("\n", lines.Select(line => $"/// {line}".TrimEnd()));

    private static List<string> Quote(string raw)
    {
        var source = new SourceFile("", raw.Length <= MaxQuoted ? raw : raw.Substring(0, MaxQuoted) + "...");
        return [.. Enumerable.Range(1, source.LineCount).Select(line => Xml(source.Slice(source.LineSpan(line))))];
    }
}
