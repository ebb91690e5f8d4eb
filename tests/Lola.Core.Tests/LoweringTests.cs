using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;

namespace Lola.Core.Tests;

/// <summary>The kernel means what the source model does, bit for bit, on random files. LOLA_FUZZ_RUNS sets their number.</summary>
public class LoweringTests
{
    [Fact]
    public void A_timed_kernel_agrees_with_the_reference() =>
        ForSeeds(
            250,
            random => RandomFile.Timed(random),
            (specification, random) =>
                AssertAgree(specification, RandomLogs.Of(random, specification, random.Pick([8, 30, 90])).Steps(specification.Timing))
        );

    [Fact]
    public void A_synchronous_kernel_agrees_with_the_reference() =>
        ForSeeds(
            300,
            random =>
                random.OneIn(3)
                    ? RandomSpecification.Text(random, new RandomOptions { Unbounded = random.OneIn(4) })
                    : RandomFile.Synchronous(random),
            (specification, random) => AssertAgree(specification, RandomValues.Trace(random, specification, random.Pick([1, 12, 80])))
        );

    [Fact]
    public void A_timed_file_on_full_rows_gives_the_values_of_the_synchronous_one()
    {
        var compared = 0;
        ForSeeds(
            150,
            random =>
                RandomFile.Synchronous(
                    random,
                    new RandomOptions
                    {
                        MaxFuture = 0,
                        MaxDepth = 2,
                        MaxOutputs = 3,
                        MaxTriggers = 0,
                        MaxAssumptions = 0,
                        MaxAssertions = 0,
                    }
                ),
            (synchronous, random) =>
            {
                // A file with an output that reads no input has no pacing to infer.
                if (Compilation.Of(synchronous.Source, timed: true).Specification is not { } timed)
                {
                    return;
                }

                var trace = RandomValues.Trace(random, synchronous, 20);
                var expected = new Evaluator(synchronous, trace);
                var run = new TimedEvaluator(timed);
                for (var row = 0; row < trace.Length; row++)
                {
                    run.Step(new TimedStep(row, new TimedRow(row, [.. trace.Rows[row].Select(value => (Value?)value)]), []));
                    Assert.Equal(
                        OutputsOf(synchronous).Select(signal => (Value?)expected[signal, row]),
                        OutputsOf(timed).Select(signal => run[signal])
                    );
                }

                compared++;
            }
        );
        Assert.InRange(compared, 20, int.MaxValue);
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("avg")]
    [InlineData("var")]
    [InlineData("integral")]
    public void A_window_of_floats_is_close_to_its_formula(string function)
    {
        foreach (var milliseconds in new[] { 100, 150, 400, 500, 600, 1_250, 3_000 })
        {
            var specification = Specifications.Parse(
                $"input x: Float64 output o @10Hz := x.aggregate(over: {milliseconds}ms, using: {function}).defaults(to: 0.0)"
            );
            var random = new Random(milliseconds);
            var rows = RandomLogs
                .Of(random, specification, 100, late: false)
                .Rows.Select(row => row with { Values = [Value.Float(ScalarType.Float64, 1e6 + random.NextDouble())] })
                .ToList();
            var run = new TimedEvaluator(specification);
            foreach (var step in new TimedTrace(rows).Steps(specification.Timing))
            {
                run.Step(step);
                var inside = rows.FindAll(row => row.Time > step.Time - (milliseconds * 1_000_000L) && row.Time <= step.Time);
                if (step.Row is null)
                {
                    var expected = inside.Count == 0 ? 0 : Formula(function, inside);
                    Assert.Equal(
                        expected,
                        run[specification.Outputs[0].Signals[0]].Value.AsDouble,
                        tolerance: (Math.Abs(expected) * 1e-12) + 1e-9
                    );
                }
            }
        }
    }

    private static double Formula(string function, List<TimedRow> rows)
    {
        var values = rows.ConvertAll(row => row.Values[0].Value.AsDouble);
        var mean = values.Average();
        return function switch
        {
            "sum" => values.Sum(),
            "avg" => mean,
            "var" => values.Average(value => (value - mean) * (value - mean)),
            _ => Enumerable.Range(1, rows.Count - 1).Sum(i => (values[i - 1] + values[i]) / 2 * (rows[i].Time - rows[i - 1].Time) / 1e9),
        };
    }

    private static IEnumerable<Signal> OutputsOf(Specification specification) => specification.Outputs.SelectMany(output => output.Signals);

    private static void ForSeeds(int runs, Func<Random, string> write, Action<Specification, Random> check)
    {
        for (var seed = 0; seed < Switches.FuzzRuns(runs); seed++)
        {
            var random = new Random(seed);
            var text = write(random);
            var failure = Record.Exception(() => check(Specifications.Parse(text), random));
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{text}");
        }
    }

    private static void AssertSame<T>(T expected, T actual, object what, int step)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            Assert.Fail($"{what} in step {step} is {actual}, and not {expected}.");
        }
    }

    internal static void AssertAgree(Specification specification, IEnumerable<TimedStep> steps)
    {
        var reference = new ReferenceEvaluator(specification, steps);
        var kernel = new TimedEvaluator(specification);
        for (var step = 0; step < reference.Steps.Count; step++)
        {
            kernel.Step(reference.Steps[step]);
            foreach (var signal in OutputsOf(specification))
            {
                AssertSame(reference[signal, step], kernel[signal], signal, step);
            }

            foreach (
                var declaration in specification.Declarations.Where(declaration => declaration is not StreamDeclaration { IsHidden: true })
            )
            {
                AssertSame(reference.Faults(declaration, step), kernel.Faults(declaration), declaration.Span, step);
                if (declaration is ConditionDeclaration condition)
                {
                    AssertSame(reference.Holds(condition, step), kernel.Holds(condition), condition.Span, step);
                    AssertSameMessage(reference, kernel, condition, step);
                }
            }
        }
    }

    private static void AssertAgree(Specification specification, Trace trace)
    {
        var reference = new ReferenceEvaluator(specification, trace);
        var kernel = new Evaluator(specification, trace);
        var parts = specification.Declarations.ToLookup(declaration =>
            (declaration as StreamDeclaration)?.Origin is { } origin ? origin.Owner : declaration
        );
        for (var step = 0; step < trace.Length; step++)
        {
            foreach (var signal in OutputsOf(specification))
            {
                AssertSame(reference[signal, step], kernel[signal, step], signal, step);
            }

            foreach (var group in parts)
            {
                var faults = group.Any(part => kernel.Faults(part, step));
                AssertSame(group.Key is not null && reference.Faults(group.Key, step), faults, group.Key?.Span, step);
                if (group.Key is ConditionDeclaration condition)
                {
                    AssertSame(reference.Holds(condition, step), kernel.Holds(condition.Condition, step), condition.Span, step);
                    AssertSameMessage(reference, kernel, condition, step);
                }
            }
        }
    }

    private static void AssertSameMessage(
        ReferenceEvaluator reference,
        ExpressionEvaluator kernel,
        ConditionDeclaration condition,
        int step
    )
    {
        if (condition.Template is { } template && reference.Holds(condition, step) == condition is Trigger)
        {
            var text = template.Render([.. template.Values.Select(value => kernel.Evaluate(value.Value, step))]);
            AssertSame(reference.MessageOf(condition, step), text, condition.Span, step);
        }
    }
}
