using Lola.Core.Diagnostics;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>Advice for what people write out of habit from other languages. The nearest spelling would often mean something else.</summary>
internal static class Habits
{
    /// <summary>The type that a name from C# or mathematics means.</summary>
    public static string? Type(string name) =>
        name.ToUpperInvariant() switch
        {
            "BOOLEAN" => "Bool",
            "SBYTE" => "Int8",
            "SHORT" => "Int16",
            "INT" => "Int32",
            "LONG" or "INTEGER" => "Int64",
            "BYTE" => "UInt8",
            "USHORT" => "UInt16",
            "UINT" => "UInt32",
            "ULONG" => "UInt64",
            "FLOAT" or "SINGLE" => "Float32",
            "DOUBLE" or "REAL" => "Float64",
            _ => null,
        };

    public static Advice? ForFunction(SourceSpan written, string name) =>
        name.ToUpperInvariant() switch
        {
            "ASIN" or "ACOS" or "ATAN" or "ATAN2" => Advice.Meant(written, $"arc{name.Substring(1).ToLowerInvariant()}"),
            "LOG" => new(" The natural logarithm is 'ln'.", new(written, "ln")),
            "CEILING" => Advice.Meant(written, "ceil"),
            "PREV" or "PREVIOUS" or "PRE" or "OLD" or "LAST" => new(
                " For the previous value write x[-1, d], where d stands in at the start."
            ),
            "NEXT" => new(" For the next value write x[1, d], where d stands in at the end."),
            "ISNAN" => Advice.Meant(written, "is_nan"),
            "POW" => new(" For a power write a ** b."),
            _ when TypeMeantBy(name) is { } type => new($" Convert with cast<{type}>(x).", new(written, $"cast<{type}>")),
            _ => null,
        };

    /// <summary>For <c>Math.Abs(x)</c> and <c>Math.PI</c>; null for another class.</summary>
    public static Advice? ForMathMember(SourceSpan written, string owner, string member)
    {
        if (owner is not ("Math" or "MathF" or "math"))
        {
            return null;
        }

        var lower = member.ToLowerInvariant();
        if (lower == "pi")
        {
            return new(" Write pi.", new(written, lower));
        }

        var isFunction = Vocabulary.Functions.ContainsKey(lower) || lower is "round" or "clamp";
        return isFunction
            ? new($" Write {lower}(...), without '{owner}.'.", new(written, lower))
            : ForFunction(written, member) ?? new(" Functions are called by their name alone, as in abs(x).");
    }

    /// <summary>For a next token that the grammar does not allow.</summary>
    public static Advice? ForToken(TokenContext context)
    {
        var next = context.Next.Span;
        var previous = context.Previous;
        return context.Next switch
        {
            { Kind: TokenKind.Name, Text: "xor" } => new(" Exclusive or is '^'.", new(next, "^")),
            { Kind: TokenKind.Name, Text: "mod" } => new(" The remainder is '%'.", new(next, "%")),
            { Kind: TokenKind.Name, Text: "as" } => new(" Convert with cast(x)."),
            { Kind: TokenKind.Name, Text: "in" } => new(
                " Compare with each value, as in n = 1 or n = 2, or with a range, as in 1 <= n <= 2."
            ),
            { Kind: TokenKind.Symbol, Text: "=>" } => new(" Write '->' for an implication, or '>=' to compare."),
            { Kind: TokenKind.Symbol, Text: "{" } => new(" There are no blocks: a choice is 'if a then b else c'."),
            { Kind: TokenKind.Symbol, Text: ">" } when previous.Is("<") => new(" Inequality is '!='.", new(previous.Span.To(next), "!=")),
            { Kind: TokenKind.Symbol, Text: "." } when context.Peek(1).IsNumber => new(
                " Write a digit before the point, as in 0.5.",
                new(next, "0.")
            ),
            { Kind: TokenKind.Name, Text: var unit } when previous.IsNumber && IsUnit(unit) => new(
                $" A unit follows its number without a space: {previous.Text}{unit}.",
                new(previous.Span.To(next), previous.Text + unit)
            ),
            _ => CastBefore(context) is { } type ? new($" Convert with cast<{type}>(x).") : null,
        };
    }

    private static string? TypeMeantBy(string name) => Vocabulary.Types.ContainsKey(name) ? name : Type(name);

    private static bool IsUnit(string word) => Vocabulary.DurationUnits.ContainsKey(word) || Vocabulary.RateUnits.ContainsKey(word);

    // The type of a C# cast, "(double)", that has just been read.
    private static string? CastBefore(TokenContext context)
    {
        var name = context.Peek(-2);
        if (!context.Previous.Is(")") || !context.Peek(-3).Is("(") || name.Kind != TokenKind.Name)
        {
            return null;
        }

        return TypeMeantBy(name.Text);
    }
}
