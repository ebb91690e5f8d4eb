using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.Tests.Timed;

/// <summary>
/// What timed proofs take on trust: every real run, read as a trace of a model, meets all the model's facts, and the model
/// computes on it what the reference evaluator does. LOLA_FUZZ_RUNS sets the number of files.
/// </summary>
public class TimedModelTests
{
    [Fact]
    public void Random_files_are_runs_of_their_models() => ForEachSeed(25, random =>
        {
            var specification = Specifications.Parse(RandomFile.Timed(random));
            Check(specification, RandomLogs.Of(random, specification, rows: 15, late: false), isIdeal: false, random);
        });

    [Fact]
    public void The_facts_about_windows_hold_on_the_machine() => ForEachSeed(25, random =>
        {
            var specification = Specifications.Parse(WindowFiles.Of(random, isExact: false));
            var log = random.OneIn(3)
                ? RandomLogs.Of(random, specification, rows: 20, late: false)
                : WindowFiles.RegularLog(random, specification, isExact: false);
            Check(specification, log, isIdeal: false, random);
        });

    [Fact]
    public void The_facts_about_windows_hold_in_ideal_arithmetic() => ForEachSeed(25, random =>
        {
            var specification = Specifications.Parse(WindowFiles.Of(random, isExact: true));
            Check(specification, WindowFiles.RegularLog(random, specification, isExact: true), isIdeal: true, random);
        });

    [Fact]
    public void The_facts_that_relate_counts_hold() => ForEachSeed(150, random =>
        {
            var specification = Specifications.Parse(WindowFiles.OfCounts(random));
            Check(specification, WindowFiles.RegularLog(random, specification, isExact: true), isIdeal: true, random);
        });

    [Theory]
    [InlineData("min")]
    [InlineData("max")]
    [InlineData("sum")]
    [InlineData("median")]
    public void The_facts_about_a_window_of_changing_values_hold(string function) => ForEachSeed(20, random =>
        {
            var fallback = function == "sum" ? "" : ".defaults(to: 0)";
            var specification = Specifications.Parse(
                $"input x: Int64 output held @200ms := x.hold(or: 1) output w @1Hz := held.aggregate(over: 2s, using: {function}){fallback}"
            );
            Check(specification, WindowFiles.RegularLog(random, specification, isExact: true), isIdeal: true, random);
        });

    [Theory]
    [InlineData("3Hz", "7Hz")]
    [InlineData("29.97Hz", "100ms")]
    [InlineData("3.000000001Hz", "33.333333331Hz")]
    public void Periods_that_are_no_whole_nanoseconds_keep_the_laws_of_steps(string one, string other)
    {
        var specification = Specifications.Parse($"input x: Bool\noutput a @{one} := x.age()\noutput b @{other} := a.age()");
        ForEachSeed(5, random => Check(specification, RandomLogs.Of(random, specification, rows: 20, late: false), isIdeal: false, random));
    }

    [Fact]
    public void A_model_that_skips_deadlines_poses_no_problem()
    {
        var claim = TimedClaim.Of(Specifications.Parse("import time\nassert <a> @1Hz now() > 0s"), "a");

        Assert.Throws<InvalidOperationException>(() =>
            new TimedModel(claim, new ModelOptions(IsIdeal: true) { SkipsDeadlines = true }).Pose([])
        );
    }

    private static void ForEachSeed(int usual, Action<Random> check)
    {
        for (var seed = 0; seed < Switches.FuzzRuns(usual); seed++)
        {
            check(new Random(seed));
        }
    }

    private static void Check(Specification specification, TimedTrace log, bool isIdeal, Random random)
    {
        // A claim about all outputs, or some, since a model leaves out the steps that it has no use for.
        var rarity = random.Pick([1, 1, 3]);
        var outputs = specification
            .Outputs.SelectMany(output => output.Signals)
            .Where((_, index) => index == 0 || random.OneIn(rarity))
            .ToList();
        var mentions = outputs.Select(signal => new Requirement(signal.Stream, signal.Clock, ((Formula)signal).Is(signal).Expr));
        var conditions = specification.Checks.SelectMany(Requirement.Of);
        var claim = new TimedClaim(specification, [], [.. mentions, .. conditions]);
        var model = new TimedModel(
            claim,
            new ModelOptions(isIdeal)
            {
                IsFocused = random.OneIn(2),
                IsForSearch = random.OneIn(3),
                CountsDeadlines = random.OneIn(3),
            }
        );

        var reference = new ReferenceEvaluator(specification, log);
        var end = reference.Steps[^1].Time;
        var steps = new List<int>();
        var next = 0;
        void Match(Simulator run)
        {
            while (reference.Steps[next].Time != run.Time || !ReferenceEquals(reference.Steps[next].Row, run.Row))
            {
                next++;
            }

            steps.Add(next++);
        }

        var then = random.OneIn(4) ? end + random.Next() : end;
        var trace = ModelTrace.Of(model, new RunPlan(claim), log.Rows, end, int.MaxValue, then, Match);
        var run = new Evaluator(model.Goal.Specification, isIdeal ? WithoutRounding(model, trace) : trace);
        string Case(string fault, int position) =>
            $"{fault} in step {steps[position]}, at {reference.Steps[steps[position]].Time}\n{specification.Source.Text}\n"
            + string.Join('\n', log.Rows.Select(row => $"{row.Time}: {string.Join(", ", row.Values)}"));

        for (var position = 0; position < trace.Length; position++)
        {
            if (model.Facts.FirstOrDefault(fact => !run.Holds(fact, position)) is { } broken)
            {
                Assert.Fail(Case($"{ModelText.Of(broken)} is false", position));
            }

            foreach (var output in isIdeal ? [] : outputs)
            {
                var hasValue = run[model.Removal.ClockOf(output.Clock).Flag, position].AsBool;
                if (reference[output, steps[position]] != (hasValue ? run[model.Removal.Counterparts[output], position] : null))
                {
                    Assert.Fail(Case($"{output} differs", position));
                }
            }

            foreach (var check in isIdeal ? [] : specification.Checks)
            {
                var translated = model.Required.Where((_, index) => claim.Required[index].Owner == check);
                if (reference.Holds(check, steps[position]) != false != translated.All(conjunct => run.Holds(conjunct, position)))
                {
                    Assert.Fail(Case($"<{check.Id}> differs", position));
                }
            }
        }

        var leftOut = Enumerable.Range(0, reference.Steps.Count).Except(steps);
        Assert.All(leftOut, step => Assert.All(outputs, output => Assert.Null(reference[output, step])));
    }

    // A variance and an integral round even on small whole numbers.
    private static Trace WithoutRounding(TimedModel model, Trace trace)
    {
        var inexact = model.Table.Windows.Where(window =>
            window.Function is WindowFunction.Variance or WindowFunction.Deviation or WindowFunction.Integral
        );
        var results = inexact.Select(window => window.Result).ToHashSet();
        Value Rounded(Value value, Signal input) =>
            results.Contains(input) ? Value.Float(value.Type, Math.Round(value.AsDouble, 9)) : value;
        return new Trace([.. trace.Rows.Select(row => row.Zip(model.Goal.Specification.InputSignals, Rounded).ToArray())]);
    }
}
