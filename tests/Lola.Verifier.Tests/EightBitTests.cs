using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>Each operator's encoding against the evaluator, on 8-bit operands. With LOLA_FUZZ_RUNS set, on all pairs of them.</summary>
public class EightBitTests
{
    [Theory]
    [InlineData("Int8")]
    [InlineData("UInt8")]
    public void On_bits(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        foreach (var operation in Operations(type))
        {
            // The term, with its definitions as lets, is evaluated for a whole row of right operands at once.
            var theory = new BitTheory(new Script());
            var a = new SmtTerm("a", type, Interval.Of(type));
            var b = operation.IsUnary ? a : a with { Text = "b" };
            var body = OperatorEncodingTests.Apply(theory, operation, a, b).Text;
            body = Enumerable
                .Reverse(theory.Script.Constraints)
                .Aggregate(body, (inner, definition) => $"(let (({definition[3..]}) {inner})");
            var rights = operation.IsUnary ? [Value.Zero(type)] : All(type);
            using var session = new Session(Verifying.Budget);
            session.Tell("(declare-const a (_ BitVec 8))");
            rights.ForEach(right =>
                session.Tell(
                    $"(define-fun r{right.Bits & 255} () {theory.SortOf(operation.Result)} (let ((b {BitLiterals.Spell(right)})) {body}))"
                )
            );
            foreach (var left in operation.IsUnary ? All(type) : Lefts(type))
            {
                Assert.Equal(Answer.Satisfiable, session.Check($"(check-sat-assuming ((= a {BitLiterals.Spell(left)})))", 0));
                var results = session
                    .Values(rights.ConvertAll(right => $"r{right.Bits & 255}"))
                    .Select(value =>
                        operation.Result == ScalarType.Bool ? Value.Bool(value.IsTrue) : theory.Decode(value, operation.Result)
                    );
                Assert.True(rights.Select(right => operation.Evaluate(left, right)).SequenceEqual(results), $"{operation} of {left}");
            }
        }
    }

    // This encoding has variables to solve for, so each pair is a query: four right operands run, or all 256 when LOLA_FUZZ_RUNS is set.
    [Theory]
    [InlineData("Int8")]
    [InlineData("UInt8")]
    public void As_wrapping_integers(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        var rights = Switches.FuzzRuns(0) == 0 ? [.. new[] { -128, -1, 0, 3 }.Select(number => Value.Integer(type, number))] : All(type);
        foreach (var operation in Operations(type).Where(each => !each.Result.IsFloat()))
        {
            CompareWrapping(operation, operation.IsUnary ? [Value.Zero(type)] : rights, isConstant: false);
            foreach (var right in operation.IsUnary || operation.Operator.IsComparison() ? [] : rights)
            {
                CompareWrapping(operation, [right], isConstant: true);
            }
        }
    }

    private static void CompareWrapping(OperatorCase operation, List<Value> rights, bool isConstant)
    {
        var theory = new RoundedTheory(new Script(), exactProducts: true, eagerCasts: true);
        var type = operation.Left;
        var a = theory.Variable(type, Interval.Of(type));
        var b = isConstant ? theory.Constant(new Literal(rights[0])) : theory.Variable(type, Interval.Of(type));
        var result = theory.Share(OperatorEncodingTests.Apply(theory, operation, a, operation.IsUnary ? a : b));
        using var session = new Session(Verifying.Budget);
        theory.Script.Commands.ForEach(session.Tell);
        foreach (
            var (left, right) in rights.SelectMany(right => (operation.IsUnary ? All(type) : Lefts(type)).Select(left => (left, right)))
        )
        {
            var isExpected = OperatorEncodingTests.Is(theory, result, operation.Evaluate(left, right));
            Answer With(string claim) => session.Check($"(push 1)(assert {claim})(check-sat)(pop 1)", 0);
            var operands = Smt.And(OperatorEncodingTests.Is(theory, a, left), OperatorEncodingTests.Is(theory, b, right));
            Assert.True(
                With(Smt.And(operands, isExpected)) == Answer.Satisfiable,
                $"{operation} rules out its result on {left} and {right}"
            );
            Assert.True(
                theory.Script.IsApproximate || With(Smt.And(operands, Smt.Not(isExpected))) == Answer.Unsatisfiable,
                $"{operation} has another result on {left} and {right}"
            );
        }
    }

    private static IEnumerable<OperatorCase> Operations(ScalarType type) =>
        OperatorCase.On(type).Where(operation => operation.Right == type);

    // Every seventh value, and those around zero and the ends of both types.
    private static List<Value> Lefts(ScalarType type) =>
        All(type).FindAll(value => Switches.FuzzRuns(0) > 0 || value.Bits % 7 == 0 || (value.Bits & 127) is < 3 or > 125);

    private static List<Value> All(ScalarType type) => [.. Enumerable.Range(0, 256).Select(bits => Value.Integer(type, bits))];
}
