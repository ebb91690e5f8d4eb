using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Intervals;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.Tests.Timed;

/// <summary>
/// A model states an input's assumed bounds in the steps that lack the input too, and range analysis builds on that.
/// For as long as a real run meets its assumptions, it keeps those bounds and all the ranges.
/// </summary>
public class TimedRangeTests
{
    private static readonly string[] Assumptions =
    [
        "0 <= x <= 3",
        "x > 1",
        "y < 4",
        "abs(y) <= 3",
        "y >= 2",
        "x != 0",
        "@1Hz x.age() < 2s",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_that_meets_the_assumptions_keeps_the_ranges(bool anyInputs)
    {
        var positions = 0;
        for (var seed = 0; seed < Switches.FuzzRuns(20); seed++)
        {
            var random = new Random(seed);
            var assumed = $"assume {random.Pick(Assumptions)}\nassume {random.Pick(Assumptions)}";
            var specification = Specifications.Parse($"{WindowFiles.Of(random, isExact: false)}\n{assumed}");
            var log = random.OneIn(3)
                ? RandomLogs.Of(random, specification, rows: 20, late: false, nonFinite: anyInputs)
                : WindowFiles.RegularLog(random, specification, isExact: false);
            positions += Check(
                specification,
                log,
                new ModelOptions(IsIdeal: false) { HasAnyInputs = anyInputs, IsFocused = random.OneIn(2) }
            );
        }

        Assert.NotEqual(0, positions);
    }

    // Returns how many positions the assumptions lasted for.
    private static int Check(Specification specification, TimedTrace log, ModelOptions options)
    {
        var outputs = specification.Outputs.SelectMany(output => output.Signals);
        var mentions = outputs.Select(signal => new Requirement(signal.Stream, signal.Clock, ((Formula)signal).Is(signal).Expr));
        var claim = new TimedClaim(specification, [.. specification.Checks.SelectMany(Requirement.Of)], [.. mentions]);
        var model = new TimedModel(claim, options);
        var ranges = new RangeAnalysis(model.Goal, options.HasAnyInputs);
        var trace = ModelTrace.Of(model, new RunPlan(claim), log.Rows, log.Rows[^1].Time, int.MaxValue);
        var run = new Evaluator(model.Goal.Specification, trace);
        var numbers = model.Goal.Cone.Signals.FindAll(signal => signal.Type != ScalarType.Bool);
        for (var position = 0; position < trace.Length; position++)
        {
            var place = $"at {run[model.Steps.Now, position]} ns in\n{specification.Source.Text}";
            if (model.Goal.Assumptions.FirstOrDefault(fact => !run.Holds(fact, position)) is { } broken)
            {
                Assert.Fail($"{ModelText.Of(broken)} is false {place}");
            }

            if (numbers.Find(signal => !IntervalTests.Holds(ranges[signal], run[signal, position])) is { } outside)
            {
                Assert.Fail($"{outside.Name} is {run[outside, position]}, outside {ranges[outside]}, {place}");
            }
        }

        return trace.Length;
    }
}
