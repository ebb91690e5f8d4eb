using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>Discrete windows that proofs know by their description only.</summary>
public class WindowTests
{
    private static readonly string[] Functions = ["sum", "avg", "min", "max", "median", "pctl10", "pctl100", "var", "sd"];

    [Theory]
    [InlineData("Float32")]
    [InlineData("Float64")]
    [InlineData("Int8")]
    [InlineData("Int64")]
    [InlineData("UInt64")]
    public void The_monitors_result_lies_within_the_bounds(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        var specification = Windows(type, length: 70);
        var random = new Random(1);
        for (var round = 0; round < Switches.FuzzRuns(12); round++)
        {
            var run = Run(specification, type, random, length: 75, nonFinite: true);
            var values = run.Trace.Rows.Select(row => MachineIntervals.Of(row[0])).Aggregate((a, b) => a.Join(b));
            foreach (var window in specification.Windows)
            {
                var bounds = new WindowBounds(window, window.Result.Type, machine: true).Of(values);
                var results = Enumerable.Range(0, run.Trace.Length).Select(position => run[window.Result, position]);
                Assert.All(results, result =>
                    Assert.True(IntervalTests.Holds(bounds, result), $"{window.Function} is {result} on {run.Trace.Text()}")
                );
            }
        }
    }

    [Theory]
    [InlineData("Float32", 4)]
    [InlineData("Int64", 3)]
    [InlineData("Float64", 70)]
    [InlineData("Float64", 300)]
    public void The_monitors_run_is_a_model(string name, int length)
    {
        var type = Enum.Parse<ScalarType>(name);
        var specification = Windows(type, length);
        var results = specification.Windows.Select(window => window.Result).OfType<Signal>().Append(specification.InputSignals[0]).ToList();
        var problem = new Problem(new Goal(specification, [], [], results.Select(Exprs.Now)), TheoryKind.Rounded, anyInputs: true);
        var random = new Random(2);
        for (var round = 0; round < Switches.FuzzRuns(8); round++)
        {
            var run = Run(specification, type, random, length: 5, nonFinite: true);
            using var prefix = new Prefix(problem, 5, 5, Verifying.Budget);
            var same =
                from signal in results
                from position in Enumerable.Range(0, 5)
                select OperatorEncodingTests.Is(prefix.Unrolling.Theory, prefix.Unrolling.At(signal, position), run[signal, position]);
            prefix.Script.Assert(Smt.And([.. same]));
            Assert.True(prefix.Query.CheckOnce() == Answer.Satisfiable, run.Trace.Text());
        }
    }

    [Theory]
    [InlineData("proved", "0.0 <= x.aggregate(over_discrete: 5, using: median).defaults(to: 0.0) <= 9.0")]
    [InlineData("proved", "x.aggregate(over_discrete: 5, using: pctl90).defaults(to: x) <= x[-4..0, x, max]")]
    [InlineData("proved", "0.0 <= x.aggregate(over_discrete: 20, using: var) and x.aggregate(over_discrete: 20, using: sd) < 20.0")]
    [InlineData("proved", "x <= x.aggregate(over_discrete: 1000, using: max).defaults(to: x) <= 9.0")]
    [InlineData("proved", "x.aggregate(over_discrete: 1000, using: avg).defaults(to: x) <= 9.001")]
    [InlineData("proved", "0.0 <= x.aggregate(over_discrete: 1000, using: sum) <= 9001.0")]
    [InlineData("proved", "x[-2..0, 0.0, min] > 5.0 -> x.aggregate(over_discrete: 5, using: median).defaults(to: 0.0) > 5.0")]
    [InlineData("violated 2", "x.aggregate(over_discrete: 5, using: median).defaults(to: x) <= x")]
    [InlineData("violated 2", "x.aggregate(over_discrete: 5, using: var) <= 1.0")]
    public void Verdicts_in_both_arithmetics(string expected, string claim) =>
        Verifying.AssertInBoth(expected, $"input x: Float64 assume <a> 0.0 <= x <= 9.0 assert <a> {claim}");

    [Fact]
    public void A_rank_and_a_recall_are_one_of_the_values_that_they_span()
    {
        var specification = Specifications.Parse("input x: Int32 assume <a> x > x[-1, 0] assert <a> true");
        var x = specification.InputSignals[0];
        var one = Exprs.Number(x.Type, 1);
        var rank = new Rank(new Ranking(x, 2), one, one, default);
        var recall = new Recall(x, one, 2, Exprs.Number(x.Type, -7), default);
        bool IsProved(Expr left, Operator op, Expr right)
        {
            var problem = new Problem(Goal.Of(specification, "a").Claiming(Exprs.Test(left, op, right)), TheoryKind.Ideal);
            return new Prover(problem).Thorough(Verifying.Budget) is not null;
        }

        Assert.True(IsProved(rank, Operator.LessOrEqual, Exprs.Now(x)));
        Assert.True(IsProved(recall, Operator.Less, Exprs.Now(x)));
        Assert.False(IsProved(rank, Operator.Equal, Exprs.Now(x)));
        Assert.False(IsProved(recall, Operator.Less, new Access(x, -1, Exprs.Number(x.Type, 0), default)));
        Assert.False(IsProved(recall, Operator.Greater, Exprs.Number(x.Type, -7)));
    }

    private static Specification Windows(ScalarType type, int length)
    {
        var functions = type.IsFloat() ? Functions : Functions[..^2];
        string Output(string function) =>
            $"output of_{function} := x.aggregate(over_discrete: {length}, using: {function}){(function == "sum" ? "" : ".defaults(to: 0)")}\n";
        return Specifications.Parse($"input x: {type}\n{string.Concat(functions.Select(Output))}");
    }

    // A few values recur, since equal ones show rounding best.
    private static Evaluator Run(Specification specification, ScalarType type, Random random, int length, bool nonFinite)
    {
        Value Everyday() => type.IsFloat() ? Value.Float(type, random.Next(-20, 99) * 0.1) : RandomValues.Small(random, type);
        var values = Enumerable
            .Range(0, random.Next(1, 4))
            .Select(_ => random.OneIn(3) ? RandomValues.Any(random, type, nonFinite) : Everyday())
            .ToList();
        return new Evaluator(specification, new Trace([.. Enumerable.Range(0, length).Select(_ => new[] { random.Pick(values) })]));
    }
}
