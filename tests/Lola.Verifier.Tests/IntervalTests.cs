using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Tests;

public class IntervalTests
{
    public static TheoryData<string> NumberTypes => [.. Enum.GetNames<ScalarType>().Skip(1)];

    /// <summary>An interval that holds a value, and perhaps others.</summary>
    internal static Interval Around(Value value, Random random) =>
        Enumerable
            .Range(0, random.Next(3))
            .Select(_ => MachineIntervals.Of(RandomValues.Any(random, value.Type)))
            .Aggregate(MachineIntervals.Of(value), (a, b) => a.Join(b));

    [Theory]
    [MemberData(nameof(NumberTypes))]
    public void An_operation_stays_within_its_interval(string type)
    {
        var random = new Random(1);
        foreach (var operation in OperatorCase.On(Enum.Parse<ScalarType>(type)))
        {
            for (var i = 0; i < 1_000; i++)
            {
                var (a, b) = operation.Pick(random);
                var left = Around(a, random);
                var right = operation.IsUnary ? left : Around(b, random);
                var result = operation.Evaluate(a, b);
                var fits = operation.Operator.IsComparison()
                    ? left.Compare(operation.Operator, right) != !result.AsBool
                    : Holds(MachineIntervals.Apply(operation.Operator, operation.Result, operation.Left, left, right), result);
                if (!fits)
                {
                    Assert.Fail($"{operation} of {a} in {left} and {b} in {right} is {result}");
                }
            }
        }
    }

    [Fact]
    public void Every_value_of_a_run_is_within_its_range()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var text = RandomSpecification.Text(
                random,
                new RandomOptions
                {
                    EdgeLiterals = seed % 2 == 0,
                    MaxDepth = 2,
                    MaxAssumptions = 1,
                    Unbounded = seed % 8 == 0,
                }
            );
            var specification = Specifications.Parse(text);
            var goal = Goal.AllAssumptions(specification).Observing(specification.Signals.Select(Exprs.Now));
            var ranges = new RangeAnalysis(goal);
            var escapes =
                from length in new[] { 1, 2, 5, 40 }
                let run = new Evaluator(specification, RandomValues.Trace(random, specification, length, nonFinite: false))
                where Replay.MeetsAssumptions(goal, run)
                from signal in specification.Signals
                from position in Enumerable.Range(0, length)
                where signal.Type != ScalarType.Bool && !Holds(ranges[signal], run[signal, position])
                select $"{signal} is {run[signal, position]}, outside {ranges[signal]}, in\n{text}";
            Assert.Empty(escapes.Take(1));
        }
    }

    [Theory]
    [InlineData("output n := n[-1, 0] + 1", true)]
    [InlineData("output n := if on then 0 else m[-1, 0] - 1 output m := n", true)]
    [InlineData("output n: UInt64 := n[-1, 0] + (if on then 3 else 0)", true)]
    [InlineData("output n := n[-1, 0] + 3", false)]
    [InlineData("output n := m + 1 output m := n[-1, 0] + 2", false)]
    [InlineData("output n: Int32 := n[-1, 0] + 1", false)]
    [InlineData("output n := n[-1, 1] + n[-2, 0]", false)]
    [InlineData("output n := n[-1, 9223372036854775000] + 1", false)]
    [InlineData("output n: UInt64 := n[-1, 5] - 1", false)]
    public void Only_a_counter_that_lasts_2_to_the_62_events_counts_as_not_wrapping(string text, bool lasts)
    {
        var specification = Specifications.Parse("input on: Bool " + text);

        Assert.Equal(lasts, new RangeAnalysis(new Goal(specification, [], [], specification.Signals.Select(Exprs.Now))).MatchesIdeal);
    }

    internal static bool Holds(Interval range, Value value) =>
        value.Type.IsFloat() && double.IsNaN(value.AsDouble)
            ? range.MayBeNaN
            : range.Contains(Rational.Of(value)) && (range.MayBeNegativeZero || !MachineIntervals.Of(value).MayBeNegativeZero);
}
