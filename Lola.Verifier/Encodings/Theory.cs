using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Encodings;

/// <summary>An SMT-LIB term for a value. The script's constraints imply its range.</summary>
internal sealed record SmtTerm(string Text, ScalarType Type, Interval Range)
{
    public static SmtTerm Bool(string text) => new(text, ScalarType.Bool, Interval.Unbounded);

    public override string ToString() => Text;
}

/// <summary>
/// How numbers are put to the solver. Whatever a theory asserts about an operation must be true of that
/// operation for all operands in their ranges: positions that a trace lacks are computed too, and a
/// constraint that failed there would rule out the trace.
/// </summary>
internal abstract class Theory(Script script)
{
    public Script Script { get; } = script;

    /// <summary>Whether numbers have the sorts Int and Real.</summary>
    public virtual bool IsArithmetic => true;

    public virtual string SortOf(ScalarType type)
    {
        if (type == ScalarType.Bool)
        {
            return "Bool";
        }

        return type.IsFloat() ? "Real" : "Int";
    }

    public abstract SmtTerm Constant(Literal literal);

    /// <summary>A new variable that may be any number in the range.</summary>
    public abstract SmtTerm Variable(ScalarType type, Interval range, string? name = null);

    /// <summary>Every value that a stream of the type can have.</summary>
    public virtual Interval All(ScalarType type) => MachineIntervals.All(type);

    /// <summary>An operation from numbers to a number; a unary one gets its operand twice.</summary>
    public abstract SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b);

    public abstract string Compare(Operator op, SmtTerm a, SmtTerm b);

    /// <summary>The value of the type that is nearest to a model's.</summary>
    public virtual Value Decode(SExpr value, ScalarType type)
    {
        var number = value.AsNumber() ?? throw SolverFailedException.Unreadable(value.ToString());
        return type.IsFloat() ? number.Round(type) : Value.Integer(type, number.Truncate());
    }

    /// <summary>A short spelling of a term that is about to be repeated. Numerals stay, so that products with them stay linear.</summary>
    public SmtTerm Share(SmtTerm term) => IsNumeral(term) ? term : term with { Text = Script.Share(SortOf(term.Type), term.Text) };

    public static bool IsNumeral(SmtTerm term) => term.Range.Single is not null && SExpr.TryParse(term.Text)?.AsNumber() is not null;

    /// <summary>The constraint that an Int or Real lies within an interval's bounds.</summary>
    public static string Bounds(string term, Interval range, bool real) =>
        Smt.And(
            range.Low is { } low ? $"(>= {term} {Smt.Number(low, real)})" : Smt.True,
            range.High is { } high ? $"(<= {term} {Smt.Number(high, real)})" : Smt.True
        );
}
