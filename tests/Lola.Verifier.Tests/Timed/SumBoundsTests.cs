using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;
using Lola.Verifier.Goals;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.Tests.Timed;

/// <summary>A window full of the very number that bounds its values is the hardest case for a bound on its result.</summary>
public class SumBoundsTests
{
    private static readonly string[] Numbers = ["0.1", "0.7", "-0.3", "1.1", "123.456", "1e-45", "3e37", "1e-323", "1.7e308"];

    [Theory]
    [InlineData("Float32", 3)]
    [InlineData("Float32", 49)]
    [InlineData("Float64", 3)]
    [InlineData("Float64", 10)]
    [InlineData("Float64", 49)]
    public void The_monitors_results_keep_the_machines_bounds(string typeName, int count)
    {
        var type = Enum.Parse<ScalarType>(typeName);
        var specification = Specifications.Parse(
            $"""
            input x: {type}
            output sum @1Hz := x.aggregate(over: 1s, using: sum)
            output mean @1Hz := x.aggregate(over: 1s, using: avg).defaults(to: 0.0)
            output area @1Hz := x.aggregate(over: 1s, using: integral)
            """
        );
        var sums = new SumBounds(isIdeal: false);
        var stated = 0;
        foreach (var bound in Numbers.Select(text => Exprs.Number(type, Rational.ParseDecimal(text))).OfType<Literal>())
        {
            var times = Enumerable.Range(0, count).Select(row => 1 + (row * (Nanoseconds.PerSecond - 1) / (count - 1)));
            var run = new ReferenceEvaluator(specification, new TimedTrace([.. times.Select(time => new TimedRow(time, [bound.Value]))]));
            foreach (var isUpper in new[] { false, true })
            {
                var area = specification.Outputs[2].Signals[0];
                Literal[] limits =
                [
                    sums.OfSum(bound, count, isUpper),
                    sums.OfAverage(bound, count, isUpper),
                    sums.OfIntegral(bound, Nanoseconds.PerSecond, area.Type, isUpper),
                ];
                foreach (var (output, limit) in specification.Outputs.Zip(limits).Where(each => each.Second is not null))
                {
                    var result = run[output.Signals[0], run.Steps.Count - 1].Value;
                    var op = isUpper ? Operator.LessOrEqual : Operator.GreaterOrEqual;
                    Assert.True(
                        Operations.Compare(op, result, limit.Value),
                        $"{output.Name} of {bound.Value} is {result}, past {limit.Value}"
                    );
                    stated++;
                }
            }
        }

        Assert.True(stated >= 30);
    }

    [Fact]
    public void Ideal_bounds_are_exact()
    {
        var sums = new SumBounds(isIdeal: true);
        var tenth = Exprs.Number(ScalarType.Float32, new Rational(1, 10));

        Assert.Equal(new Rational(3, 10), sums.OfSum(tenth, 3, isUpper: true).Exact);
        Assert.Equal(new Rational(1, 10), sums.OfAverage(tenth, 3, isUpper: false).Exact);
        Assert.Equal(new Rational(1, 5), sums.OfIntegral(tenth, 2 * Nanoseconds.PerSecond, ScalarType.Float64, isUpper: true).Exact);
    }
}
