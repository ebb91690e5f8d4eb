using CsCheck;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Tests;

/// <summary>
/// No engine proves what enumerating short traces refutes. Random assertions are nearly all false at once, so most
/// claims here are mined: they hold on a few short runs, and may or may not hold on all. LOLA_FUZZ_RUNS sets the number of files.
/// </summary>
public class SoundnessTests
{
    private const int MostTraces = 1_500;

    private static readonly Dictionary<string, Func<Problem, Budget, Proof>> Engines = new()
    {
        ["earlier"] = (problem, budget) => Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), []), budget),
        ["later"] = (problem, budget) => Proof.Confirm(new Attempt(problem, InductionWindow.Later(2), []), budget),
        ["wide"] = (problem, budget) => Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(4), []), budget),
        ["Houdini"] = (problem, budget) => new Prover(problem).WithSimpleInvariants(budget),
        ["relations"] = (problem, budget) => new Prover(problem).WithAllRelations(budget),
        ["Spacer"] = (problem, budget) => Spacer.ProveInParts(problem, budget),
        ["exact"] = (problem, budget) =>
            Proof.Confirm(
                new Attempt(
                    problem.Kind == TheoryKind.Ideal ? problem with { ExactProducts = true } : problem with { Kind = TheoryKind.Bits },
                    InductionWindow.Earlier(1),
                    []
                ),
                budget
            ),
    };

    // Small 64-bit integers under these operators never wrap on short traces, so the evaluator computes ideal arithmetic.
    [Fact]
    public void In_ideal_arithmetic() =>
        Check(
            new RandomOptions
            {
                Types = [ScalarType.Bool, ScalarType.Int64],
                EdgeLiterals = false,
                Operators = [.. Enum.GetValues<Operator>().Except([Operator.Power, Operator.ShiftLeft])],
            },
            goal => new Problem(goal, TheoryKind.Ideal)
        );

    [Fact]
    public void In_machine_arithmetic_over_Int8() =>
        Check(new RandomOptions { Types = [ScalarType.Bool, ScalarType.Int8, ScalarType.UInt8] }, Problem.OnMachine);

    [Fact]
    public void In_machine_arithmetic_over_Float32() =>
        Check(new RandomOptions { Types = [ScalarType.Float32, ScalarType.Int8] }, Problem.OnMachine);

    private static void Check(RandomOptions options, Func<Goal, Problem> pose)
    {
        var proofs = Engines.Keys.ToDictionary(name => name, _ => 0);
        var refuted = 0;
        Gen.Int.SampleSeeded(Switches.FuzzRuns(20), number =>
        {
            var random = new Random(number);
            var text = RandomSpecification.Text(
                random,
                options with
                {
                    MaxInputs = 2,
                    MaxOutputs = 4,
                    MaxDepth = 2,
                    MaxPast = 2,
                    MaxTriggers = 0,
                    MaxAssumptions = 1,
                    MinAssertions = 1,
                    Unbounded = random.OneIn(8),
                }
            );
            var specification = Specifications.Parse(text);
            var assumed = Goal.AllAssumptions(specification);
            var runs = Enumerate(specification, random, options.EdgeLiterals).Where(run => Replay.MeetsAssumptions(assumed, run)).ToList();
            foreach (var (claim, words) in Claims(assumed, runs, random))
            {
                var problem = pose(assumed.Claiming(claim));
                var counterexample = runs.Find(run =>
                    Enumerable.Range(0, run.Trace.Length).Any(position => !run.Holds(claim, position))
                )?.Trace;
                var context = $"{words} is false on [{counterexample?.Text()}] in\n{text}";
                refuted += counterexample is null ? 0 : 1;
                foreach (var name in Engines.Keys.Where(name => Limited(budget => Engines[name](problem, budget)) is not null))
                {
                    Assert.True(counterexample is null, $"Proved by {name}, but {context}");
                    proofs[name]++;
                }

                var progress = new Progress();
                Limited(budget => new TraceSearch(problem, budget, progress, TimeSpan.Zero).Run(counterexample?.Length ?? 0));
                Assert.False(progress.ClearedLength >= counterexample?.Length, $"Cleared by the search, but {context}");
            }
        });

        // Few random files have a counter; NumericsTests has some that do.
        Assert.All(proofs.Where(engine => engine.Key != "relations"), engine => Assert.NotEqual(0, engine.Value));
        Assert.NotEqual(0, refuted);
    }

    private static T Limited<T>(Func<Budget, T> work)
        where T : class =>
        (Verifying.Budget.AtMost(200_000) with { Refinements = 4, Allowance = new Allowance(2_000_000) }).Within(
            TimeSpan.FromSeconds(20),
            work
        );

    // All traces over a few values for each input, shortest first.
    private static IEnumerable<Evaluator> Enumerate(Specification specification, Random random, bool edges)
    {
        IEnumerable<Value[]> events =
        [
            [],
        ];
        foreach (var input in specification.InputSignals)
        {
            var values = Enumerable
                .Range(0, specification.InputSignals.Count > 2 ? 2 : 3)
                .Select(_ => edges ? RandomValues.Any(random, input.Type, nonFinite: false) : RandomValues.Small(random, input.Type))
                .Distinct()
                .ToList();
            events = [.. events.SelectMany(row => values.Select(value => (Value[])[.. row, value]))];
        }

        var traces = new List<Value[][]> { Array.Empty<Value[]>() };
        for (var next = 0; next < traces.Count && traces.Count < MostTraces && traces[next].Length < 5; next++)
        {
            traces.AddRange(events.Select(row => (Value[][])[.. traces[next], row]));
        }

        return traces.Skip(1).Select(rows => new Evaluator(specification, new Trace(rows)));
    }

    private static IEnumerable<(Expr, string)> Claims(Goal assumed, List<Evaluator> runs, Random random)
    {
        var specification = assumed.Specification;
        var candidates = new Candidates(
            assumed.Observing(specification.Signals.Select(Exprs.Now)),
            runs.Where(run => run.Trace.Length <= 2).Take(12)
        );
        var mined = candidates.Simple(random.OneIn(2) ? -1 : 1).Concat(candidates.Clauses().Take(10)).Cast<ConditionInvariant>().ToArray();
        random.Shuffle(mined);
        bool IsFalse(ConditionInvariant fact) =>
            runs.Exists(run => !run.Holds(fact.Condition, run.Trace.Length - 1) || !run.Holds(fact.Condition, 0));
        return mined
            .Where(IsFalse)
            .Take(2)
            .Concat(mined.Take(1))
            .Select(fact => (fact.Condition, fact.Text))
            .Append((specification.Checks.First(check => !check.IsAssumption).Condition, "the first assertion"));
    }
}
