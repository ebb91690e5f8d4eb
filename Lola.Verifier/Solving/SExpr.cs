using Lola.Core.Kernel;

namespace Lola.Verifier.Solving;

/// <summary>An atom or a list, as solvers print them.</summary>
internal sealed class SExpr
{
    private const int DeepestNesting = 2_000;

    public SExpr(string atom) => Atom = atom;

    public SExpr(IReadOnlyList<SExpr> items) => Items = items;

    public string? Atom { get; }

    public IReadOnlyList<SExpr> Items { get; } = [];

    public bool IsAtom => Atom is not null;

    /// <summary>A list's first item, if that is an atom.</summary>
    public string? Head => Items.Count > 0 ? Items[0].Atom : null;

    public bool IsTrue => Atom == "true";

    public static SExpr Apply(string head, params IEnumerable<SExpr> arguments) => new([new SExpr(head), .. arguments]);

    /// <summary>Null unless the text is exactly one expression.</summary>
    public static SExpr? TryParse(string text)
    {
        var open = new Stack<List<SExpr>>();
        var items = new List<SExpr>();
        for (var at = 0; at < text.Length && open.Count < DeepestNesting; at++)
        {
            if (text[at] == '(')
            {
                open.Push(items);
                items = [];
            }
            else if (text[at] == ')')
            {
                if (!open.TryPop(out var outer))
                {
                    return null;
                }

                outer.Add(new SExpr(items));
                items = outer;
            }
            else if (!char.IsWhiteSpace(text[at]))
            {
                var start = at;
                while (at + 1 < text.Length && text[at + 1] is not ('(' or ')') && !char.IsWhiteSpace(text[at + 1]))
                {
                    at++;
                }

                items.Add(new SExpr(text[start..(at + 1)]));
            }
        }

        return open.Count == 0 && items.Count == 1 ? items[0] : null;
    }

    /// <summary>The value of a numeral, or of a negation or quotient of numerals. A trailing ? marks a decimal that was cut.</summary>
    public Rational? AsNumber() =>
        (Head, Items.Count) switch
        {
            ("-", 2) => -Items[1].AsNumber(),
            ("/", 3) => Items[2].AsNumber() is { Sign: not 0 } divisor ? Items[1].AsNumber() / divisor : null,
            _ => Atom?.TrimEnd('?') is [>= '0' and <= '9', ..] digits && digits.All(c => char.IsAsciiDigit(c) || c == '.')
                ? Rational.ParseDecimal(digits)
                : null,
        };

    public override string ToString() => Atom ?? $"({string.Join(' ', Items)})";
}
