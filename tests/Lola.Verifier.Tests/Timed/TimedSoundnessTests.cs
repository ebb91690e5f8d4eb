using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.Tests.Timed;

/// <summary>
/// No engine proves a claim that a known log breaks. Each claim is as nearly true as the log allows: a bound that an output
/// only just reaches, under assumptions that the log only just meets. LOLA_FUZZ_RUNS sets the number of files.
/// </summary>
public class TimedSoundnessTests
{
    private static readonly Dictionary<string, Func<TimedProver, Budget, Proof>> Engines = new()
    {
        ["plain"] = (prover, budget) => prover.Plain(budget),
        ["bounds"] = (prover, budget) => prover.WithBounds(budget),
        ["all bounds"] = (prover, budget) => prover.WithAllBounds(budget),
        ["Houdini"] = (prover, budget) => prover.Thorough(budget),
        ["Spacer"] = (prover, budget) => prover.WithSpacer(budget),
    };

    [Fact]
    public void Over_random_files() => Check(isIdeal: false, random =>
        {
            var specification = Specifications.Parse(RandomFile.Timed(random));
            return (specification, RandomLogs.Of(random, specification, rows: 12, nonFinite: false));
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Over_windows(bool isIdeal) => Check(isIdeal, random =>
        {
            var specification = Specifications.Parse(WindowFiles.Of(random, isExact: isIdeal));
            return (specification, WindowFiles.RegularLog(random, specification, isExact: isIdeal));
        });

    private static void Check(bool isIdeal, Func<Random, (Specification, TimedTrace)> make)
    {
        var tried = 0;
        for (var seed = 0; seed < Switches.FuzzRuns(2); seed++)
        {
            var random = new Random(seed);
            var (specification, log) = make(random);
            if (FalseClaim(random, specification, new ReferenceEvaluator(specification, log), isIdeal) is not { } claim)
            {
                continue;
            }

            tried++;
            var prover = new TimedProver(claim, new ModelOptions(isIdeal));
            foreach (var (name, engine) in Engines)
            {
                var budget = Verifying.Budget.AtMost(300_000) with { Refinements = 2, Allowance = new Allowance(1_200_000) };
                var proof = budget.Within(TimeSpan.FromSeconds(60), limited => engine(prover, limited));
                Assert.True(
                    proof is null,
                    $"Seed {seed}: {name} proves {ModelText.Of(claim.Required[0].Condition)} of\n{specification.Source.Text}"
                );
            }
        }

        Assert.NotEqual(0, tried);
    }

    private static TimedClaim FalseClaim(Random random, Specification specification, ReferenceEvaluator run, bool isIdeal)
    {
        List<Value> ValuesOf(Signal signal) => [.. Enumerable.Range(0, run.Steps.Count).Select(step => run[signal, step]).OfType<Value>()];
        var outputs = specification
            .Outputs.SelectMany(output => output.Signals)
            .Where(signal => ValuesOf(signal) is [_, ..] values && values.TrueForAll(value => value.IsFinite))
            .ToList();
        var windows = outputs.FindAll(output => output.Name.StartsWith('w'));
        if (outputs.Count == 0)
        {
            return null;
        }

        var subject = random.Pick(windows.Count > 0 && !random.OneIn(4) ? windows : outputs);
        var assumed = specification
            .InputSignals.Where(input => input.Type != ScalarType.Bool)
            .SelectMany(input => Bounds(input, ValuesOf(input)));
        var gaps = specification.Inputs.SelectMany(input => Gaps(specification, input, run));
        var broken = Broken(random, subject, ValuesOf(subject), isIdeal);
        return new TimedClaim(specification, [.. assumed, .. gaps], [new Requirement(subject.Stream, subject.Clock, broken.Expr)]);
    }

    // In ideal arithmetic the extreme may lie a rounding away.
    private static Formula Broken(Random random, Formula subject, List<Value> values, bool isIdeal)
    {
        if (subject.Type == ScalarType.Bool)
        {
            return random.Pick(values).AsBool ? !subject : subject;
        }

        var isUpper = random.OneIn(2);
        var extreme = isUpper ? values.MaxBy(Rational.Of) : values.MinBy(Rational.Of);
        var limit = isIdeal && subject.Type.IsFloat() ? Value.Float(subject.Type, extreme.AsDouble + (isUpper ? -1e-6 : 1e-6)) : extreme;
        return isUpper ? subject < new Literal(limit) : subject > new Literal(limit);
    }

    private static IEnumerable<Requirement> Bounds(Signal input, List<Value> values)
    {
        Requirement Bound(Operator op, Value limit) => new(input.Stream, input.Clock, Exprs.Test(Exprs.Now(input), op, new Literal(limit)));
        return values.Count == 0
            ? []
            : [Bound(Operator.GreaterOrEqual, values.MinBy(Rational.Of)), Bound(Operator.LessOrEqual, values.MaxBy(Rational.Of))];
    }

    // Where the kernel has a stamp for an input, the shortest and the longest time between its values.
    private static IEnumerable<Requirement> Gaps(Specification specification, StreamDeclaration input, ReferenceEvaluator run)
    {
        var stamp = specification.Signals.FirstOrDefault(signal =>
            signal.Stream.Origin?.Role == HiddenRole.Stamp && signal.Clock == input.Clock
        );
        var times = Enumerable
            .Range(0, run.Steps.Count)
            .Where(step => run[input.Signals[0], step] is not null)
            .Select(step => run.Steps[step].Time)
            .ToList();
        if (stamp is null || times.Count == 0)
        {
            return [];
        }

        var gaps = times.Prepend(0).Zip(times, (earlier, later) => later - earlier).ToList();
        var gap = specification.Timing.Now - Formula.Before(stamp);
        return [new(input, input.Clock, (gap >= gaps.Min()).Expr), new(input, input.Clock, (gap <= gaps.Max()).Expr)];
    }
}
