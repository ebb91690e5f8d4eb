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

    /// <summary>Words with a meaning in some places, which stay legal names.</summary>
    public static readonly string[] ContextualKeywords =
    [
        "enum",
        "type",
        "function",
        "cover",
        "match",
        "for",
        "in",
        "eval",
        "when",
        "with",
        "filter",
        "mirrors",
    ];

    /// <summary>Longer symbols come before their prefixes.</summary>
    public static readonly string[] Symbols =
    [
        ":=",
        "->",
        "=>",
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
        "{",
        "}",
        "∫",
        "∃",
        "∀",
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

    /// <summary>The nanoseconds in each unit of time.</summary>
    public static readonly Dictionary<string, long> DurationUnits = new()
    {
        ["ns"] = 1,
        ["us"] = 1_000,
        ["\u03BCs"] = 1_000,
        ["\u00B5s"] = 1_000,
        ["ms"] = 1_000_000,
        ["s"] = Nanoseconds.PerSecond,
        ["min"] = 60 * Nanoseconds.PerSecond,
        ["h"] = 3_600 * Nanoseconds.PerSecond,
        ["d"] = 86_400 * Nanoseconds.PerSecond,
    };

    /// <summary>The nanoseconds in the period of each unit of rate.</summary>
    public static readonly Dictionary<string, long> RateUnits = new()
    {
        ["mHz"] = 1_000 * Nanoseconds.PerSecond,
        ["Hz"] = Nanoseconds.PerSecond,
        ["kHz"] = 1_000_000,
        ["MHz"] = 1_000,
    };

    /// <summary>What may follow <c>using:</c>, but for <c>pctl0</c> to <c>pctl100</c>. A median is the 50th percentile.</summary>
    public static readonly Dictionary<string, WindowFunction> WindowFunctions = new()
    {
        ["count"] = WindowFunction.Count,
        ["#"] = WindowFunction.Count,
        ["sum"] = WindowFunction.Sum,
        ["Σ"] = WindowFunction.Sum,
        ["avg"] = WindowFunction.Average,
        ["average"] = WindowFunction.Average,
        ["min"] = WindowFunction.Min,
        ["max"] = WindowFunction.Max,
        ["last"] = WindowFunction.Last,
        ["exists"] = WindowFunction.Exists,
        ["disjunction"] = WindowFunction.Exists,
        ["∃"] = WindowFunction.Exists,
        ["or"] = WindowFunction.Exists,
        ["forall"] = WindowFunction.Forall,
        ["conjunction"] = WindowFunction.Forall,
        ["∀"] = WindowFunction.Forall,
        ["and"] = WindowFunction.Forall,
        ["integral"] = WindowFunction.Integral,
        ["∫"] = WindowFunction.Integral,
        ["var"] = WindowFunction.Variance,
        ["variance"] = WindowFunction.Variance,
        ["σ²"] = WindowFunction.Variance,
        ["sd"] = WindowFunction.Deviation,
        ["standard_deviation"] = WindowFunction.Deviation,
        ["σ"] = WindowFunction.Deviation,
        ["median"] = WindowFunction.Percentile,
        ["med"] = WindowFunction.Percentile,
        ["\u00B5"] = WindowFunction.Percentile,
        ["\u03BC"] = WindowFunction.Percentile,
    };

    /// <summary>The window functions that are no words, and are read as names after <c>using:</c> only.</summary>
    public static readonly string[] WindowSigns = ["#", "σ²"];

    /// <summary>The built-in function that a name stands for when it has two arguments.</summary>
    public static readonly Dictionary<string, string> WithSecondArgument = new() { ["round"] = "round::digits", ["log"] = "log::base" };

    public static readonly string[] Methods = ["offset", "defaults", "last", "hold", "get", "is_fresh", "age", "aggregate"];

    /// <summary>The functions that fold an array.</summary>
    public static readonly string[] ArrayFunctions = ["any", "all", "count", "sum", "min", "max"];

    /// <summary>The built-in functions that are no single operator and are not written in Lola.</summary>
    public static readonly string[] SpecialFunctions = ["delta", "now", "seconds"];
}
