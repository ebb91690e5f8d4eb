using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Engines;

/// <summary>Constraints that steer the solver to inputs that read well and that the evaluator computes without surprises.</summary>
internal static class Preferences
{
    /// <summary>The strictest is 0.</summary>
    public const int Levels = 4;

    public static string NoHazard(Prefix prefix) => Smt.Not(Smt.Or(prefix.Script.Hazards));

    /// <summary>That the inputs repeat, but for a few events at either end.</summary>
    public static string Periodic(int period, Prefix prefix, int length)
    {
        const int free = 3;
        return Smt.And(
            prefix
                .Inputs(length - free)
                .Where(input => input.Position >= period + free)
                .Select(input =>
                    Smt.Equal(input.Term.Text, prefix.Unrolling.Find(input.Input, input.Position - period)?.Text ?? input.Term.Text)
                )
        );
    }

    public static string At(int level, Prefix prefix, int length)
    {
        var theory = prefix.Unrolling.Theory;
        var script = prefix.Script;
        var constants = prefix.Unrolling.Problem.Goal.Cone.Constants();
        var limit = constants.Select(constant => constant.Abs()).Append(10).Max() * (level < 3 ? 10 : 100_000);
        string Compare(SmtTerm input, Operator op, Rational number) =>
            Exprs.Number(input.Type, number) is { } literal
                ? theory.Compare(op, input, theory.Constant(literal))
                : Smt.Bool(op != Operator.Equal);

        // Floats hold multiples of a power of two exactly.
        string OnGrid(SmtTerm input) =>
            level is 1 or 2 && input.Type.IsFloat() && !prefix.Unrolling.Problem.IsOneShot
                ? $"(= (* {Smt.Real(level == 1 ? 1 : 64)} {input}) (to_real {script.Declare("Int")}))"
                : Smt.True;
        var inputs = prefix
            .Inputs(length)
            .Where(input => input.Input.Type != ScalarType.Bool && input.Input.Declared.Shape != TypeShape.Enum)
            .Select(input => input.Term)
            .Select(input =>
                level == 0
                    ? Smt.Or([.. constants.Take(8).Concat([0, 1, 2]).Distinct().Select(number => Compare(input, Operator.Equal, number))])
                    : Smt.And(
                        Compare(input, Operator.LessOrEqual, limit.Ceiling()),
                        Compare(input, Operator.GreaterOrEqual, -limit.Ceiling()),
                        OnGrid(input)
                    )
            );
        return Smt.And([.. inputs]);
    }
}
