using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>What proofs take on trust about this platform's library, and the bounds that are built on it.</summary>
public class FunctionTests
{
    private static readonly double[] Edges =
    [
        .. new[] { 0, 1e-300, 1e-30, 1e-9, 0.5, 1, 1.5, 1.57, Math.PI / 2, 2, 3, Math.PI, 3 * Math.PI / 2, 2 * Math.PI, 10, 88, 700, 1e6 }
            .SelectMany(edge => new[] { Math.BitDecrement(edge), edge, Math.BitIncrement(edge) })
            .SelectMany(edge => new[] { edge, -edge }),
    ];

    public static TheoryData<string> Functions => [.. Enum.GetNames<LibraryFunction>()];

    [Theory]
    [MemberData(nameof(Functions))]
    public void The_platform_is_near_the_true_value_and_on_its_side_of_0_and_1(string name)
    {
        var function = Enum.Parse<LibraryFunction>(name);
        var facts = FunctionFacts.Of(function, ScalarType.Float64);
        var cases = Cases(function, new Random(1)).ToList();
        foreach (var (a, b, exact) in cases)
        {
            var computed = Rational.Of(OnPlatform(function, ScalarType.Float64, a, b));
            var context = $"{function} of {a:R} and {b:R}";
            Assert.True((computed - exact).Abs() <= facts.ErrorAt(exact), $"{context} is too far off");
            Assert.True(facts.Range.Contains(computed), $"{context} is out of range");

            // The reference has its own tiny error.
            var blur = Rational.PowerOfTwo(-200);
            Rational[] levels = [-1, 0, 1];
            Assert.DoesNotContain(levels, level =>
                (exact > level + blur && computed < level) || (exact < level - blur && computed > level)
            );
            Assert.DoesNotContain(levels, level => exact == level && computed != level);
        }

        Assert.True(cases.Count > 50);
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void The_true_value_lies_within_the_ideal_bounds(string name)
    {
        var function = Enum.Parse<LibraryFunction>(name);
        var random = new Random(2);
        foreach (var (a, b, exact) in Cases(function, random))
        {
            var left = Around(a, ScalarType.Float64, random);
            var right = Around(b, ScalarType.Float64, random);
            var open = random.Next(6) switch
            {
                0 => left with { Low = null },
                1 => left with { High = null },
                _ => left,
            };
            var bounds = IdealIntervals.Apply(function, open, right);
            var blur = Rational.PowerOfTwo(-200) * (exact.Abs() + 1);
            Assert.False(bounds.Low > exact + blur || bounds.High < exact - blur, $"{function} of {a:R} in {open} and {b:R} in {right}");
        }
    }

    [Theory]
    [InlineData("Float32")]
    [InlineData("Float64")]
    public void The_platforms_value_lies_within_the_machine_bounds_of_a_narrow_interval(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        var random = new Random(3);
        foreach (var function in Enum.GetValues<LibraryFunction>().SelectMany(each => Enumerable.Repeat(each, Switches.FuzzRuns(400))))
        {
            var a = Operand(random);
            var b = IsBinary(function) ? Operand(random) : a;
            var left = Around(a, type, random);
            var right = IsBinary(function) ? Around(b, type, random) : left;
            var bounds = MachineIntervals.Apply(function, type, left, right);
            Assert.True(
                IntervalTests.Holds(bounds, OnPlatform(function, type, a, b)),
                $"{function} of {a:R} in {left} and {b:R} in {right}"
            );
        }
    }

    // Made-up models provoke the facts, and the platform's results must then satisfy them all.
    [Theory]
    [InlineData("Float32")]
    [InlineData("Float64")]
    public void The_platform_satisfies_every_fact_about_cells_and_small_powers(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        var random = new Random(4);
        var provoked = 0;
        foreach (var function in Enum.GetValues<LibraryFunction>().Concat([LibraryFunction.Power, LibraryFunction.Power]))
        {
            var theory = new RoundedTheory(new Script(), exactProducts: true, eagerCasts: true);
            var model = new Dictionary<string, Rational>();
            for (var call = 0; call < 12; call++)
            {
                var a = Value.Float(type, Operand(random));
                var b = IsBinary(function) ? Value.Float(type, Operand(random)) : a;
                var left = Pinned(theory, a, random, model);
                var right = left;
                if (IsBinary(function))
                {
                    right = random.OneIn(2) ? theory.Constant(new Literal(b)) : Pinned(theory, b, random, model);
                    model[right.Text] = Rational.Of(b);
                }

                var result = theory.Apply(OperatorOf(function), type, left, right);
                theory.Script.Assert(OperatorEncodingTests.Is(theory, result, Operations.Apply(OperatorOf(function), type, a, b)));
            }

            var cells = theory.Script.LazyFacts.OfType<FunctionCells>().Single();
            for (var round = 0; round < 6; round++)
            {
                var madeUp = cells
                    .Watched.Distinct()
                    .ToDictionary(term => term, term => model.GetValueOrDefault(term, Rational.Of(Operand(random))));
                var facts = cells.Broken(term => madeUp[term], pointwise: round > 0).ToList();
                facts.ForEach(theory.Script.Assert);
                provoked += facts.Count;
            }

            using var query = new Query(theory.Script, Verifying.Budget);
            Assert.True(query.CheckOnce() == Answer.Satisfiable, $"A result of {function} is ruled out");
        }

        Assert.True(provoked > 200);
    }

    private static bool IsBinary(LibraryFunction function) => OperatorOf(function).Facts().Arity == 2;

    private static Operator OperatorOf(LibraryFunction function) => Enum.Parse<Operator>(function.ToString());

    private static Value OnPlatform(LibraryFunction function, ScalarType type, double a, double b) =>
        Operations.Apply(OperatorOf(function), type, Value.Float(type, a), Value.Float(type, b));

    private static double Operand(Random random) =>
        random.Next(4) switch
        {
            0 => random.Pick(Edges),
            1 => random.Next(-5, 6),
            2 => (random.NextDouble() - 0.5) * 2,
            _ => (random.NextDouble() - 0.3) * Math.Pow(10, random.Next(-2, 4)),
        };

    private static Interval Around(double number, ScalarType type, Random random)
    {
        double Step() => random.OneIn(3) ? 0 : random.NextDouble() * Math.Pow(10, random.Next(-3, 2));
        double[] members = [number, number - Step(), number + Step()];
        return members
            .Take(random.OneIn(4) ? 1 : 3)
            .Select(member => MachineIntervals.Of(Value.Float(type, member)))
            .Aggregate((a, b) => a.Join(b));
    }

    private static SmtTerm Pinned(Theory theory, Value value, Random random, Dictionary<string, Rational> model)
    {
        var variable = theory.Variable(value.Type, random.OneIn(2) ? Interval.AnyFloat : Around(value.AsDouble, value.Type, random));
        theory.Script.Assert(OperatorEncodingTests.Is(theory, variable, value));
        model[variable.Text] = Rational.Of(value);
        return variable;
    }

    // Operands on which the function has a real value of moderate size, with that value.
    private static IEnumerable<(double A, double B, Rational Exact)> Cases(LibraryFunction function, Random random) =>
        from a in Edges.Concat(Enumerable.Range(0, Switches.FuzzRuns(150)).Select(_ => Operand(random)))
        let b = IsBinary(function) ? Operand(random) : a
        where OnPlatform(function, ScalarType.Float64, a, b).IsFinite
        let exact = TrueFunctions.Of(function, Rational.Of(a), Rational.Of(b))
        where exact is not null
        select (a, b, exact.Value);
}
