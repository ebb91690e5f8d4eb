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
            "POW" => " For a power write a ** b.",
            _ => (Vocabulary.Types.ContainsKey(name) ? name : Type(name)) is { } type ? $" Convert with cast<{type}>(x)." : null,
        };

    /// <summary>For a token that the grammar does not allow after another.</summary>
    public static string? ForToken(Token previous, Token next, Token after) =>
        next switch
        {
            { Kind: TokenKind.Name, Text: "xor" } => " Exclusive or is '^'.",
            { Kind: TokenKind.Name, Text: "mod" } => " The remainder is '%'.",
            { Kind: TokenKind.Name, Text: "as" } => " Convert with cast(x).",
            _ when next.Is(">") && previous.Is("<") => " Inequality is '!='.",
            _ when next.Is(">") && previous.Is("=") => " Write '->' for an implication, or '>=' to compare.",
            _ when next.Is(".") && after.Kind is TokenKind.Integer or TokenKind.Decimal => " Write a digit before the point, as in 0.5.",
            _ => null,
        };
}
