namespace Lola.Core.Kernel;

/// <summary>
/// Every operation of the language. Operands have one type, except that <see cref="If"/> starts with
/// a Bool and a shift's count is of any integer type. Comparisons give Bool, <see cref="Cast"/> gives
/// the expression's type, and the rest give the operands' type.
/// </summary>
internal enum Operator
{
    // Lazy: later operands are evaluated only when they decide the result.
    If,
    And,
    Or,
    Implies,

    Not,

    // Equality takes any scalar; the order takes numbers.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    // Integers, or Bool without laziness.
    BitAnd,
    BitOr,
    BitXor,

    // Integers.
    BitNot,
    ShiftLeft,
    ShiftRight,

    // Numbers.
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Abs,
    Min,
    Max,
    Cast,

    // Floats.
    Sqrt,
    Sin,
    Cos,
    Tan,
    Arcsin,
    Arccos,
    Arctan,
    Arctan2,
    Exp,
    Ln,
    Floor,
    Ceil,
}
