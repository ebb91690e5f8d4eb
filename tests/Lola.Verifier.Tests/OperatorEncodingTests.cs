using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>Each operator's encoding admits the evaluator's result, and where it claims to be exact, no other.</summary>
public class OperatorEncodingTests
{
    public static TheoryData<string> NumberTypes => IntervalTests.NumberTypes;

    [Theory]
    [MemberData(nameof(NumberTypes))]
    public void On_bits(string type) => CompareOnSamples(type, () => new BitTheory(new Script()));

    [Theory]
    [MemberData(nameof(NumberTypes))]
    public void With_rounding(string type) =>
        CompareOnSamples(type, () => new RoundedTheory(new Script(), exactProducts: true, eagerCasts: true));

    [Theory]
    [InlineData("Int64", -3, 5)]
    [InlineData("Float64", 1, 2)]
    public void In_ideal_arithmetic_on_small_numbers(string name, int least, int count)
    {
        var type = Enum.Parse<ScalarType>(name);
        var values = Enumerable.Range(least, count).Select(number => Goals.Exprs.Number(type, number * Math.Abs(number)).Value).ToList();
        foreach (
            var operation in OperatorCase
                .On(type)
                .Where(each =>
                    each.Left == each.Right
                    && !each.Result.IsUnsigned()
                    && (each.Operator == Operator.Power || !each.Operator.Facts().IsFromLibrary)
                )
        )
        {
            Compare(
                operation,
                [.. values.SelectMany(a => values.Select(b => (a, operation.IsUnary ? a : b)))],
                () => new IdealTheory(new Script(), exactProducts: true, eagerCasts: true),
                Interval.Of(type)
            );
        }
    }

    [Theory]
    [InlineData(0.0, 0.0)]
    [InlineData(-0.75, 2.0)]
    [InlineData(1.0, -1.0)]
    [InlineData(0.001, -3.5)]
    [InlineData(-2.9, 3.0)]
    [InlineData(40.0, 0.5)]
    public void What_ideal_arithmetic_knows_of_functions_is_true(double a, double b)
    {
        var left = Value.Float(ScalarType.Float64, a);
        var right = Value.Float(ScalarType.Float64, b);
        foreach (
            var operation in OperatorCase
                .On(ScalarType.Float64)
                .Where(each => each.Operator.Facts().IsFromLibrary && each.Evaluate(left, right).IsFinite)
        )
        {
            Compare(
                operation,
                [(left, operation.IsUnary ? left : right)],
                () => new IdealTheory(new Script(), exactProducts: false, eagerCasts: true),
                Interval.Unbounded
            );
        }
    }

    internal static string Is(Theory theory, SmtTerm term, Value value)
    {
        var isNaN = value.Type.IsFloat() && double.IsNaN(value.AsDouble);
        var literal = value.Type switch
        {
            ScalarType.Bool => Smt.Bool(value.AsBool),
            _ when !theory.IsArithmetic => BitLiterals.Spell(value),
            _ => isNaN ? RoundedNumbers.NaN : Smt.Number(Rational.Of(value), value.Type.IsFloat()),
        };
        return Smt.Equal(term.Text, literal);
    }

    internal static SmtTerm Apply(Theory theory, OperatorCase operation, SmtTerm a, SmtTerm b) =>
        operation.Operator.IsComparison()
            ? SmtTerm.Bool(theory.Compare(operation.Operator, a, b))
            : theory.Apply(operation.Operator, operation.Result, a, b);

    // Operands are variables that a constraint pins, so that nothing is folded before the solver sees it.
    internal static void Compare(OperatorCase operation, List<(Value A, Value B)> pairs, Func<Theory> newTheory, Interval range = null)
    {
        Answer Ask(bool agrees, out bool exact)
        {
            var theory = newTheory();
            SmtTerm Pinned(Value value)
            {
                var variable = theory.Variable(value.Type, range ?? MachineIntervals.All(value.Type));
                theory.Script.Assert(Is(theory, variable, value));
                return variable;
            }

            var same = Smt.And([
                .. pairs.Select(pair =>
                    Is(theory, Apply(theory, operation, Pinned(pair.A), Pinned(pair.B)), operation.Evaluate(pair.A, pair.B))
                ),
            ]);
            theory.Script.Assert(agrees ? same : Smt.Not(same));
            exact = !theory.Script.IsApproximate;
            using var query = new Query(theory.Script, Verifying.Budget);
            return query.CheckOnce();
        }

        var context = $"{operation} on {string.Join(", ", pairs)}";
        Assert.True(Ask(agrees: true, out var isExact) == Answer.Satisfiable, $"The evaluator's result is ruled out: {context}");
        Assert.True(!isExact || Ask(agrees: false, out _) == Answer.Unsatisfiable, $"Another result is possible: {context}");
    }

    private static void CompareOnSamples(string type, Func<Theory> newTheory)
    {
        // Z3 is slow to see that a wide integer has but one set of binary digits, so those operators get fewer pairs.
        var random = new Random(2);
        foreach (var operation in OperatorCase.On(Enum.Parse<ScalarType>(type)))
        {
            var integerPairs = operation.Operator.Facts().Operands == OperandKind.IntegerOrBool ? 64 / operation.Left.Bits() : 15;
            var count = operation.Left.IsFloat() ? Switches.FuzzRuns(60) : integerPairs;
            var pairs = Enumerable.Range(0, count).Select(_ => operation.Pick(random));
            Compare(operation, [.. pairs], newTheory);
        }
    }
}
