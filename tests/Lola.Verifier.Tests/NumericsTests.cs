using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>The numerics that control engineers write. The provers run alone, since a race would take several times the work.</summary>
public class NumericsTests
{
    private static readonly string Folder = Repository.PathOf("tests", "Lola.ProofBenchmark", "Numerics");

    // The time-outs are false on the machine, after more events than any trace has. The drag needs non-linear arithmetic.
    private static readonly string[] NotForTheseProvers = ["timeout_counter", "timeout_range", "drag"];

    public static TheoryData<string> TrueModels =>
        [.. Names.Where(name => !name.EndsWith("_bug", StringComparison.Ordinal) && name != "drag")];

    public static TheoryData<string> FalseModels => [.. Names.Where(name => name.EndsWith("_bug", StringComparison.Ordinal))];

    private static IEnumerable<string> Names => Directory.GetFiles(Folder).Select(Path.GetFileNameWithoutExtension);

    [Theory]
    [MemberData(nameof(TrueModels))]
    public void A_true_model_is_proved(string name)
    {
        var goal = GoalOf(name);

        Assert.NotNull(Prove(new Problem(goal, TheoryKind.Ideal)));
        Assert.True(NotForTheseProvers.Contains(name) || Prove(Problem.OnMachine(goal)) is not null);
    }

    [Theory]
    [MemberData(nameof(FalseModels))]
    public void A_false_model_is_refuted_and_not_proved(string name)
    {
        var text = File.ReadAllText(Path.Combine(Folder, name + ".lola"));

        Assert.StartsWith($"// expect: {Verifying.Verify(text).Assertions[0].Summary()}\n", text);
        Assert.Null(Prove(new Problem(GoalOf(name), TheoryKind.Ideal)));
    }

    // At 9 a step, the difference passes 2^63 within 2^62 events.
    [Fact]
    public void A_difference_of_clocks_that_can_wrap_is_not_proved_on_the_machine() =>
        Assert.Null(Prove(Problem.OnMachine(GoalOf("timeout_counter"))));

    [Theory]
    [InlineData("running_sum", "x[-15..0, 0, +]")]
    [InlineData("error_count", "(ite(bad, 1, 0))[-49..0, ite(false, 1, 0), +]")]
    [InlineData("timeout_counter", "(now - last_hb) >= 9 * quiet")]
    public void A_learnt_invariant_reads_as_Lola(string name, string part) =>
        Assert.Contains(Prove(new Problem(GoalOf(name), TheoryKind.Ideal)).Invariants, invariant =>
            invariant.Text.Contains(part, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("proved", "max(a, b, c, d, a, b + 1) >= min(a, b, c, d, a, b) and min(a, b, c, d, 5, 7) <= 5")]
    [InlineData("proved", "min(a, b, c, d, a, b) = min(min(a, b), min(c, d)) and max(a, b, c, d, a, b) = max(max(a, b), max(c, d))")]
    [InlineData("violated 1", "min(a, b, c, d, 5, 7) < 5")]
    [InlineData("violated 1", "min(a, b, c, d, 5, 7) > -9")]
    [InlineData("violated 1", "max(a, b, c, d, 5, 7) > 7")]
    [InlineData("violated 1", "max(a, b, c, d, 5, 7) < 9")]
    public void The_extreme_of_many_is_exact(string expected, string claim) =>
        Verifying.AssertInBoth(expected, $"input a, b, c, d: Int8 assume <a> b < 100 assert <a> {claim}");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_run_length_has_its_value_in_every_model(bool value)
    {
        const int length = 7;
        var specification = Specifications.Parse("input b: Bool assert <a> b");
        var signal = specification.InputSignals[0];
        var quantity = new RunLength(signal, value, limit: 3);
        using var prefix = new Prefix(new Problem(Goal.Of(specification, "a"), TheoryKind.Ideal), length, length, Verifying.Budget);
        var positions = Enumerable.Range(0, length).ToList();
        var terms = positions.ConvertAll(position => quantity.Encode(prefix.Unrolling, position));
        foreach (var bits in new[] { 0b0000000, 0b1111111, 0b0111101, 0b1100110, 0b0100001 })
        {
            var run = new Evaluator(
                specification,
                new Trace([.. positions.Select(position => new[] { Value.Bool((bits >> position) % 2 == 1) })])
            );
            var inputs = Smt.And(positions.Select(at => Smt.Equal(prefix.Unrolling.At(signal, at).Text, Smt.Bool(run[signal, at].AsBool))));
            var same = Smt.And(positions.Select(at => Smt.Equal(terms[at], Smt.Int(quantity.ValueAt(run, at).Value))));

            Assert.Equal(Answer.Satisfiable, prefix.Query.Check([inputs, same]));
            Assert.Equal(Answer.Unsatisfiable, prefix.Query.Check([inputs, Smt.Not(same)]));
        }
    }

    private static Goal GoalOf(string name)
    {
        var specification = Specifications.Load(Path.Combine(Folder, name + ".lola"));
        return Goal.Of(specification, specification.Checks[^1].Id);
    }

    private static Proof Prove(Problem problem)
    {
        var prover = new Prover(problem);
        var budget = Verifying.Budget;
        return prover.Plain(budget)
            ?? prover.WithRunningSums(budget)
            ?? prover.WithSimpleInvariants(budget)
            ?? prover.WithLikelySlopes(budget)
            ?? prover.WithAllRelations(budget);
    }
}
