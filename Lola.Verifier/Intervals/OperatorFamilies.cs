using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>An operator from Bools to a Bool.</summary>
internal enum Connective
{
    Not,
    And,
    Or,
    Implies,
    Same,
    Different,
}

/// <summary>An operator from numbers to a Bool.</summary>
internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>An operator that gives an integer.</summary>
internal enum IntegerOperator
{
    Cast,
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
    BitNot,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
}

/// <summary>An operator that gives a float, and whose result IEEE 754 fixes.</summary>
internal enum FloatOperator
{
    Cast,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Abs,
    Min,
    Max,
    Sqrt,
    Floor,
    Ceil,
}

/// <summary>An operator on floats that the platform's library computes.</summary>
internal enum LibraryFunction
{
    Power,
    Sin,
    Cos,
    Tan,
    Arcsin,
    Arccos,
    Arctan,
    Arctan2,
    Exp,
    Ln,
}

/// <summary>
/// Sorts the operators into the families that bounds and encodings deal with. A new operator fails the build here,
/// and a new member of a family fails it in every switch on that family.
/// </summary>
internal static class OperatorFamilies
{
    public static Connective AsConnective(this Operator op) => Of(op).Connective ?? throw Misplaced(op, "Bools");

    public static Relation AsRelation(this Operator op) => Of(op).Relation ?? throw Misplaced(op, "a comparison");

    public static IntegerOperator AsIntegerOperator(this Operator op) => Of(op).Integer ?? throw Misplaced(op, "integers");

    public static FloatOperator AsFloatOperator(this Operator op) => Of(op).Float ?? throw Misplaced(op, "IEEE 754");

    /// <summary>Null unless the library computes it for that type of result.</summary>
    public static LibraryFunction? AsLibraryFunction(this Operator op, ScalarType type) => type.IsFloat() ? Of(op).Library : null;

    private static InvalidOperationException Misplaced(Operator op, string family) => new($"{op} is no operator for {family}.");

    private static Memberships Of(Operator op) =>
        op switch
        {
            Operator.If => new(),
            Operator.Not => new(Connective: Connective.Not),
            Operator.And => new(Connective: Connective.And),
            Operator.Or => new(Connective: Connective.Or),
            Operator.Implies => new(Connective: Connective.Implies),
            Operator.Equal => new(Connective: Connective.Same, Relation: Relation.Equal),
            Operator.NotEqual => new(Connective: Connective.Different, Relation: Relation.NotEqual),
            Operator.Less => new(Relation: Relation.Less),
            Operator.LessOrEqual => new(Relation: Relation.LessOrEqual),
            Operator.Greater => new(Relation: Relation.Greater),
            Operator.GreaterOrEqual => new(Relation: Relation.GreaterOrEqual),
            Operator.BitAnd => new(Connective: Connective.And, Integer: IntegerOperator.BitAnd),
            Operator.BitOr => new(Connective: Connective.Or, Integer: IntegerOperator.BitOr),
            Operator.BitXor => new(Connective: Connective.Different, Integer: IntegerOperator.BitXor),
            Operator.BitNot => new(Integer: IntegerOperator.BitNot),
            Operator.ShiftLeft => new(Integer: IntegerOperator.ShiftLeft),
            Operator.ShiftRight => new(Integer: IntegerOperator.ShiftRight),
            Operator.Negate => new(Integer: IntegerOperator.Negate, Float: FloatOperator.Negate),
            Operator.Add => new(Integer: IntegerOperator.Add, Float: FloatOperator.Add),
            Operator.Subtract => new(Integer: IntegerOperator.Subtract, Float: FloatOperator.Subtract),
            Operator.Multiply => new(Integer: IntegerOperator.Multiply, Float: FloatOperator.Multiply),
            Operator.Divide => new(Integer: IntegerOperator.Divide, Float: FloatOperator.Divide),
            Operator.Remainder => new(Integer: IntegerOperator.Remainder, Float: FloatOperator.Remainder),
            Operator.Power => new(Integer: IntegerOperator.Power, Library: LibraryFunction.Power),
            Operator.Abs => new(Integer: IntegerOperator.Abs, Float: FloatOperator.Abs),
            Operator.Min => new(Integer: IntegerOperator.Min, Float: FloatOperator.Min),
            Operator.Max => new(Integer: IntegerOperator.Max, Float: FloatOperator.Max),
            Operator.Cast => new(Integer: IntegerOperator.Cast, Float: FloatOperator.Cast),
            Operator.Sqrt => new(Float: FloatOperator.Sqrt),
            Operator.Floor => new(Float: FloatOperator.Floor),
            Operator.Ceil => new(Float: FloatOperator.Ceil),
            Operator.Sin => new(Library: LibraryFunction.Sin),
            Operator.Cos => new(Library: LibraryFunction.Cos),
            Operator.Tan => new(Library: LibraryFunction.Tan),
            Operator.Arcsin => new(Library: LibraryFunction.Arcsin),
            Operator.Arccos => new(Library: LibraryFunction.Arccos),
            Operator.Arctan => new(Library: LibraryFunction.Arctan),
            Operator.Arctan2 => new(Library: LibraryFunction.Arctan2),
            Operator.Exp => new(Library: LibraryFunction.Exp),
            Operator.Ln => new(Library: LibraryFunction.Ln),
        };

    private readonly record struct Memberships(
        Connective? Connective = null,
        Relation? Relation = null,
        IntegerOperator? Integer = null,
        FloatOperator? Float = null,
        LibraryFunction? Library = null
    );
}
