using Lola.Core.Kernel;

namespace Lola.Core.Syntax;

/// <summary>The words and symbols of the language.</summary>
internal static class Vocabulary
{
    public static readonly string[] DeclarationKeywords =
    [
        "input",
        "output",
        "trigger",
        "trigger_once",
        "assume",
        "assert",
        "constant",
        "const",
        "import",
    ];

    public static readonly HashSet<string> Keywords =
    [
        .. DeclarationKeywords,
        "if",
        "then",
        "else",
        "and",
        "or",
        "not",
        "implies",
        "true",
        "false",
    ];

    /// <summary>Longer symbols come before their prefixes.</summary>
    public static readonly string[] Symbols =
    [
        ":=",
        "->",
        "||",
        "&&",
        "==",
        "!=",
        "<=",
        ">=",
        "<<",
        ">>",
        "**",
        "..",
        "(",
        ")",
        "[",
        "]",
        ",",
        ":",
        ".",
        "@",
        "|",
        "^",
        "&",
        "=",
        "<",
        ">",
        "+",
        "-",
        "*",
        "/",
        "%",
        "!",
        "~",
    ];

    /// <summary>Other spellings, and the one that the grammar uses.</summary>
    public static readonly Dictionary<string, string> Synonyms = new()
    {
        ["→"] = "->",
        ["∨"] = "or",
        ["||"] = "or",
        ["∧"] = "and",
        ["&&"] = "and",
        ["=="] = "=",
        ["≠"] = "!=",
        ["≤"] = "<=",
        ["≥"] = ">=",
        ["¬"] = "!",
        ["⊤"] = "true",
        ["⊥"] = "false",
    };

    public static readonly Dictionary<string, Operator> BinaryOperators = new()
    {
        ["->"] = Operator.Implies,
        ["implies"] = Operator.Implies,
        ["or"] = Operator.Or,
        ["and"] = Operator.And,
        ["|"] = Operator.BitOr,
        ["^"] = Operator.BitXor,
        ["&"] = Operator.BitAnd,
        ["="] = Operator.Equal,
        ["!="] = Operator.NotEqual,
        ["<"] = Operator.Less,
        ["<="] = Operator.LessOrEqual,
        [">"] = Operator.Greater,
        [">="] = Operator.GreaterOrEqual,
        ["<<"] = Operator.ShiftLeft,
        [">>"] = Operator.ShiftRight,
        ["+"] = Operator.Add,
        ["-"] = Operator.Subtract,
        ["*"] = Operator.Multiply,
        ["/"] = Operator.Divide,
        ["%"] = Operator.Remainder,
        ["**"] = Operator.Power,
    };

    public static readonly Dictionary<string, Operator> Functions = new()
    {
        ["abs"] = Operator.Abs,
        ["min"] = Operator.Min,
        ["max"] = Operator.Max,
        ["sqrt"] = Operator.Sqrt,
        ["sin"] = Operator.Sin,
        ["cos"] = Operator.Cos,
        ["tan"] = Operator.Tan,
        ["arcsin"] = Operator.Arcsin,
        ["arccos"] = Operator.Arccos,
        ["arctan"] = Operator.Arctan,
        ["arctan2"] = Operator.Arctan2,
        ["exp"] = Operator.Exp,
        ["ln"] = Operator.Ln,
        ["floor"] = Operator.Floor,
        ["ceil"] = Operator.Ceil,
        ["cast"] = Operator.Cast,
        ["widen"] = Operator.Cast,
        ["ite"] = Operator.If,
    };

    public static readonly Dictionary<string, ScalarType> Types = new()
    {
        ["Bool"] = ScalarType.Bool,
        ["Int"] = ScalarType.Int64,
        ["Int8"] = ScalarType.Int8,
        ["Int16"] = ScalarType.Int16,
        ["Int32"] = ScalarType.Int32,
        ["Int64"] = ScalarType.Int64,
        ["UInt"] = ScalarType.UInt64,
        ["UInt8"] = ScalarType.UInt8,
        ["UInt16"] = ScalarType.UInt16,
        ["UInt32"] = ScalarType.UInt32,
        ["UInt64"] = ScalarType.UInt64,
        ["Float"] = ScalarType.Float64,
        ["Float32"] = ScalarType.Float32,
        ["Float64"] = ScalarType.Float64,
        ["Float16"] = ScalarType.Float32,
    };
}
