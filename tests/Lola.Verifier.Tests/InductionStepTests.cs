using CsCheck;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Tests;

/// <summary>
/// What an induction step states rules out no position of a real run, whichever facts the solver has asked for on the way.
/// The files have enums, records, functions and windows.
/// </summary>
public class InductionStepTests
{
    private const int Runs = 4;

    [Theory]
    [InlineData("Float64", "Int32")]
    [InlineData("Float32", "UInt8")]
    [InlineData("Int64", "UInt64")]
    public void Every_position_of_a_real_run_is_a_model(string first, string second)
    {
        var options = new RandomOptions
        {
            Types = [Enum.Parse<ScalarType>(first), Enum.Parse<ScalarType>(second)],
            MaxInputs = 2,
            MaxOutputs = 3,
            MaxDepth = 2,
            MaxTriggers = 0,
            MaxAssumptions = 1,
            MaxAssertions = 0,
        };
        var models = 0;
        Gen.Int.SampleSeeded(Switches.FuzzRuns(6), number =>
        {
            var random = new Random(number);
            var text = RandomFile.Synchronous(random, options);
            var answers = Answers(Specifications.Parse(text), random).ToList();
            Assert.All(answers, each => Assert.False(each.Answer == Answer.Unsatisfiable, $"{each.Place} is ruled out in\n{text}"));
            models += answers.Count(each => each.Answer == Answer.Satisfiable);
        });
        Assert.NotEqual(0, models);
    }

    private static IEnumerable<(Answer Answer, string Place)> Answers(Specification specification, Random random)
    {
        var written = specification.Signals.Where(signal => signal.Stream.Origin is null).ToList();
        var goal = Goal.AllAssumptions(specification).Observing(written.Select(Exprs.Now));
        var anyInputs = random.OneIn(3);
        var problem = anyInputs ? new Problem(goal, TheoryKind.Rounded, anyInputs) : Problem.OnMachine(goal);
        var step = new InductionStep(problem, InductionWindow.Earlier(1), CancellationToken.None);
        written.ForEach(signal => step.Unrolling.At(signal, 0));
        using var query = new Query(step.Script, Verifying.Budget.AtMost(100_000) with { Refinements = 3 });
        for (var round = 0; round < Runs; round++)
        {
            var trace = RandomValues.Trace(random, specification, random.Next(1, 6), nonFinite: anyInputs);
            var run = new Evaluator(specification, trace);
            var position = random.Next(trace.Length);
            if (Replay.MeetsAssumptions(goal, run))
            {
                // With the inputs alone the solver is free to be wrong, and learns facts from that.
                query.Check(Pinned(step.Unrolling, goal.Cone.Inputs, run, position));
                yield return (
                    query.Check(Pinned(step.Unrolling, goal.Cone.Signals, run, position)),
                    $"Position {position} of {trace.Text()}"
                );
            }
        }
    }

    private static List<string> Pinned(Unrolling unrolling, IEnumerable<Signal> signals, Evaluator run, int origin)
    {
        var positions = Enumerable.Range(-origin, run.Trace.Length).ToList();
        var flags = unrolling.Positions.Flags.Select(flag => positions.Contains(flag.Key) ? flag.Value : Smt.Not(flag.Value));
        var values =
            from signal in signals
            from position in positions
            let term = unrolling.Find(signal, position)
            where term is not null
            select OperatorEncodingTests.Is(unrolling.Theory, term, run[signal, origin + position]);
        return [.. flags, .. values];
    }
}
