using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>
/// The axioms of rounding, products and casts are stated only when a model breaks them. Here made-up models
/// provoke them, and real float operations must then satisfy them all.
/// </summary>
public class LazyFactTests
{
    [Theory]
    [InlineData("Float32")]
    [InlineData("Float64")]
    public void Real_operations_satisfy_every_axiom(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        var operations = OperatorCase
            .On(type)
            .Concat(OperatorCase.On(ScalarType.Int64).Where(each => each.Result == type))
            .Where(each => each.Operator.Facts().Operands == OperandKind.Number && each.Result.IsFloat())
            .ToList();
        var provoked = new HashSet<(Type, bool)>();
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var theory = new RoundedTheory(new Script(), exactProducts: false, eagerCasts: false);
            var script = theory.Script;
            var numbers = new List<Rational>();
            var steps = new List<string>();
            SmtTerm Operand(Value value)
            {
                var term =
                    value.IsFinite && random.OneIn(4)
                        ? theory.Constant(new Literal(value))
                        : theory.Variable(value.Type, IntervalTests.Around(value, random));
                return Pin(term, value);
            }

            SmtTerm Pin(SmtTerm term, Value value)
            {
                script.Assert(OperatorEncodingTests.Is(theory, term, value));
                numbers.Add(value.Type.IsFloat() && double.IsNaN(value.AsDouble) ? RoundedNumbers.NaNValue : Rational.Of(value));
                return term;
            }

            for (
                var operation = random.Pick(operations);
                steps.Count < 4;
                operation = random.OneIn(2) ? operation : random.Pick(operations)
            )
            {
                var (a, b) = operation.Pick(random);
                var left = Operand(a);
                Pin(OperatorEncodingTests.Apply(theory, operation, left, operation.IsUnary ? left : Operand(b)), operation.Evaluate(a, b));
                steps.Add($"{operation} of {a} and {b}");
            }

            foreach (
                var (source, pointwise) in script.LazyFacts.SelectMany(source =>
                    Enumerable.Range(0, 6).Select(round => (source, round % 2 == 0))
                )
            )
            {
                var model = source
                    .Watched.Distinct()
                    .ToDictionary(term => term, _ => random.Pick(numbers) * (random.OneIn(3) ? new Rational(random.Next(-9, 10), 4) : 1));
                foreach (var fact in source.Broken(term => model[term], pointwise).ToList())
                {
                    script.Assert(fact);
                    provoked.Add((source.GetType(), pointwise));
                }
            }

            using var query = new Query(script, Verifying.Budget);
            Assert.True(query.Check([]) == Answer.Satisfiable, $"Seed {seed}: {string.Join("; ", steps)}");
        }

        Assert.Equal(8, provoked.Count);
    }
}
