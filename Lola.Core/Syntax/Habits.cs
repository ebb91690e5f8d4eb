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

    public static string? ForFunction(string name) =>
        name.ToUpperInvariant() switch
        {
            "ASIN" or "ACOS" or "ATAN" or "ATAN2" => $" Did you mean 'arc{name.Substring(1).ToLowerInvariant()}'?",
            "LOG" => " The natural logarithm is 'ln'.",
            "CEILING" => " Did you mean 'ceil'?",
            "PREV" or "PREVIOUS" or "PRE" or "OLD" or "LAST" => " For the previous value write x[-1, d], where d stands in at the start.",
            "NEXT" => " For the next value write x[1, d], where d stands in at the end.",
            "ISNAN" => " Did you mean 'is_nan'?",
            "POW" => " For a power write a ** b.",
            _ => (Vocabulary.Types.ContainsKey(name) ? name : Type(name)) is { } type ? $" Convert with cast<{type}>(x)." : null,
        };

    /// <summary>For <c>Math.Abs(x)</c> and <c>Math.PI</c>; null for another class.</summary>
    public static string? ForMathMember(string owner, string member)
    {
        if (owner is not ("Math" or "MathF" or "math"))
        {
            return null;
        }

        var lower = member.ToLowerInvariant();
        if (lower == "pi")
        {
            return " Write pi.";
        }

        var isFunction = Vocabulary.Functions.ContainsKey(lower) || lower is "round" or "clamp";
        return isFunction
            ? $" Write {lower}(...), without '{owner}.'."
            : ForFunction(member) ?? " Functions are called by their name alone, as in abs(x).";
    }

    /// <summary>For a next token that the grammar does not allow.</summary>
    public static string? ForToken(TokenContext context) =>
        context.Next switch
        {
            { Kind: TokenKind.Name, Text: "xor" } => " Exclusive or is '^'.",
            { Kind: TokenKind.Name, Text: "mod" } => " The remainder is '%'.",
            { Kind: TokenKind.Name, Text: "as" } => " Convert with cast(x).",
            { Kind: TokenKind.Name, Text: "in" } => " Compare with each value, as in n = 1 or n = 2, or with a range, as in 1 <= n <= 2.",
            { Kind: TokenKind.Symbol, Text: "=>" } => " Write '->' for an implication, or '>=' to compare.",
            { Kind: TokenKind.Symbol, Text: "{" } => " There are no blocks: a choice is 'if a then b else c'.",
            { Kind: TokenKind.Symbol, Text: ">" } when context.Previous.Is("<") => " Inequality is '!='.",
            { Kind: TokenKind.Symbol, Text: "." } when context.Peek(1).IsNumber => " Write a digit before the point, as in 0.5.",
            { Kind: TokenKind.Name, Text: var unit } when context.Previous.IsNumber && IsUnit(unit) =>
                $" A unit follows its number without a space: {context.Previous.Text}{unit}.",
            _ => CastBefore(context) is { } type ? $" Convert with cast<{type}>(x)." : null,
        };

    private static bool IsUnit(string word) => Vocabulary.DurationUnits.ContainsKey(word) || Vocabulary.RateUnits.ContainsKey(word);

    // The type of a C# cast, "(double)", that has just been read.
    private static string? CastBefore(TokenContext context)
    {
        var name = context.Peek(-2);
        if (!context.Previous.Is(")") || !context.Peek(-3).Is("(") || name.Kind != TokenKind.Name)
        {
            return null;
        }

        return Vocabulary.Types.ContainsKey(name.Text) ? name.Text : Type(name.Text);
    }
}
