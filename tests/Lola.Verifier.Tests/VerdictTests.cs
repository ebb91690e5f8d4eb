using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class VerdictTests
{
    private static readonly string[] SlowModels = ["debounce_integrator.lola", "counter_deep_bug.lola", "cache_update.lola"];

    // The timed ones would take too long, and TimedVerdictTests has some of them. The benchmark checks the verdicts of all.
    public static TheoryData<string> Models =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("tests", "Lola.ProofBenchmark", "Models"))
                .Select(Path.GetFileName)
                .Where(name => !name.StartsWith("timed_", StringComparison.Ordinal))
                .Except(SlowModels),
        ];

    [Theory]
    [InlineData(
        "violated 6",
        "input ok: Bool output here := true output inner := here[-1, false] and here[1, false] assume <a> (!inner -> ok) and (ok[-1, true] and ok[1, true] -> ok) and (!inner[-1, true] or !inner[1, true] -> ok) assert <a> ok"
    )]
    [InlineData(
        "violated 4",
        "output here := true output a := here[1, false] output b := a[1, false] output c := b[1, false] assert <a> here[-1, false] or !c"
    )]
    [InlineData("violated 1", "input x: Int32 assume <a> x > 0 assert <a> x[1, 0] > 0")]
    [InlineData("violated 1", "input x: Int32 assume <other> x > 0 assert <a> x > 0")]
    [InlineData("violated 1", "input x: Int32 assert <a> x % 2 >= 0")]
    [InlineData("violated 1", "input x, y: Float64 assert <a> x / y = x / y")]
    [InlineData("violated 1", "input x: Float64 assert <a> sqrt(x) >= 0.0")]
    [InlineData("violated 1", "input x: Float64 assert <a> sin(x) < 0.9")]
    [InlineData("violated 1", "input x, y: Int32 assume <a> x > 1 and y > 1 assert <a> x * y != 391")]
    [InlineData("violated 2", "input x: Bool output later := x or later[1, false] assert <a> later -> x")]
    [InlineData("violated 101", "input x: Bool assert <a> !x[-100, false]")]
    [InlineData("violated 3", "input x: UInt8 assume <a> x <= 10 assert <a> x[-100000..0, 0, +] <= 20")]
    [InlineData("proved", "input x: Int32 assume <a> x = -7 assert <a> x / 2 = -3 and x % 2 = -1 and x / 0 = 0")]
    [InlineData("proved", "input x: UInt8 assert <a> 0 <= x <= 255 and (x & 15) <= 15 and (x | 1) > 0 and x >> 4 < 16")]
    [InlineData("proved", "input x: Float64 assume <a> 0.0 <= x <= 0.1 assert <a> sin(x) < 0.5")]
    [InlineData("proved", "input x, y: Float64 assert <a> x * x + y * y >= 2.0 * x * y")]
    [InlineData(
        "proved",
        "input x: Bool output later := x or later[1, false] output count := count[1, 0] + (if x then 1 else 0) assert <a> later = (count > 0)"
    )]
    [InlineData("proved", "input x: Int32 output left := left[1, 0] + 1 assert <a> x > 0 -> left != -5")]
    [InlineData("proved", "input x, y: Int32 assume <a> x > y assert <a> x[-1000000, 1] > y[-1000000, 0]")]
    [InlineData("proved", "input t: (Int8, Bool) assume <a> t = t[-1, (3, true)] assert <a> t.1 and t.0 = 3")]
    [InlineData("proved", "input x: Int32 output small: Int8 := cast(x) assert <a> small <= 127")]
    [InlineData("proved", "input höhe, assert_: Int8 assert <a> höhe + assert_ <= 127 or höhe > 0")]
    [InlineData("vacuous", "input x: Int32 assume <a> x > 5 assume <a> x < 3 assert <a> x = 42")]
    [InlineData("vacuous", "input x: Bool assume <a> x[1, false] assert <a> x")]
    [InlineData("vacuous", "input x: Float64 assume <a> x * x < 0.0 assert <a> true")]
    [InlineData("vacuous", "input x: Float64 assume <a> x = 0.1 and x * 3.0 > 0.3 assert <a> false")]
    [InlineData("vacuous", "input x: Int8 assume <a> x = 127 and x + 1 < x assert <a> false")]
    [InlineData("proved", "input x, y: Float64 assert <a> (x + y) * (x - y) = x * x - y * y")]
    [InlineData("proved", "input x, y: Int8 assert <a> x * x + y * y >= 2 * x * y")]
    [InlineData(
        "proved",
        "input x: Float64 output n := n[-1, 0] + 1 assume <a> x = ite(n = 1, 1e17, ite(n = 2, 1.0, ite(n = 3, -1e17, -1.0))) assert <a> n = 4 -> x[-3..0, 0.0, +] = 0.0"
    )]
    [InlineData("violated 1", "input x: Int32 assert <a> x[-1000..0, x[-1000..0, x[-1000..0, 0, +], +], +] >= 0")]
    [InlineData("violated 201", "input x: Int64 output n := if x = 1234 + n[-1, 0] then n[-1, 0] + 1 else 0 assert <a> n <= 200")]
    [InlineData("proved", "input x, y: UInt64 assert <a> ((x & y) | (x ^ y)) = (x | y)")]
    [InlineData(
        "proved",
        "input x: Int32 assume <a> 0 <= x <= 10 assert <a> x[-100000..0, 0, max] <= 10 and x[-100000..0, 1, +] <= 1000010"
    )]
    public void Ideal_verdicts(string expected, string text) => Assert.Equal(expected, Assert.Single(Verify(text).Assertions).Summary());

    [Theory]
    [InlineData("violated 1", "input x: Int8 assert <a> x + 1 > x")]
    [InlineData("violated 1", "input x: Float32 assume <a> 0.0 <= x <= 1e8 assert <a> x + 1.0 > x")]
    [InlineData("violated 1", "input x: Int32 assume <a> abs(x) < 10 assert <a> x > -10")]
    [InlineData("violated 1", "input x, y: Float64 assert <a> x * y - x * y = 0.0")]
    [InlineData("violated 1", "input x: Float64 assume <a> x = 0.0 assert <a> 1.0 / x > 0.0")]
    [InlineData("violated 1", "input x: UInt32 assert <a> x * 2654435761 != 12345")]
    [InlineData("violated 128", "output n: Int8 := n[-1, 0] + 1 assert <a> n > 0")]
    [InlineData("proved", "output n := n[-1, 0] + 1 assert <a> n > n[-1, 0]")]
    [InlineData("proved", "input x: Float32 assume <a> 0.0 <= x <= 1000.0 assert <a> x + 1.0 > x")]
    [InlineData("proved", "input x: UInt8 assert <a> x + 1 - 1 = x and (x ^ x) = 0")]
    [InlineData("proved", "input x, y: Float64 assume <a> 0.0 <= x <= y and y > 0.0 assert <a> x / y <= 1.0")]
    [InlineData("proved", "input x: Float32 assume <a> abs(x) < 1000.0 assert <a> x * 2.0 / 2.0 = x")]
    [InlineData(
        "proved",
        "input up: Bool output n: Int8 := if up and n[-1, 0] < 100 then n[-1, 0] + 1 else n[-1, 0] assert <a> up -> n > 0"
    )]
    [InlineData("vacuous", "input x: Float32 assume <a> x > 1e20 and x + 1.0 > x assert <a> true")]
    public void Machine_verdicts(string expected, string text) =>
        Assert.Equal(expected, Assert.Single(Verify(text, Arithmetic.Machine).Assertions).Summary());

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, false)]
    public void A_counter_is_proved_only_if_it_cannot_wrap_within_2_to_the_62_events(int step, bool isProved)
    {
        var problem = Problem.OnMachine(Goal.Of(Specifications.Parse($"output n := n[-1, 0] + {step} assert <a> n > 0"), "a"));
        var prover = new Prover(problem);

        Assert.Equal(isProved, (prover.Plain(Budget) ?? prover.WithSimpleInvariants(Budget)) is not null);
    }

    [Fact]
    public void A_pipeline_of_5000_streams_is_decided()
    {
        var stages = string.Concat(Enumerable.Range(0, 5_000).Select(i => $"output s{i + 1} := s{i} + 1\n"));

        var result = Verify($"input s0: Int32 assume <a> 0 <= s0 <= 10 {stages} assert <a> s5000 >= 5000 assert <b> s5000 != 5003");

        Assert.Equal(["proved", "violated 1"], result.Assertions.Select(Verifying.Summary));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Benchmark_models_have_their_verdicts(string name)
    {
        var text = File.ReadAllText(Repository.PathOf("tests", "Lola.ProofBenchmark", "Models", name));

        Assert.StartsWith($"// expect: {Verify(text).Assertions[0].Summary()}\n", text);
    }
}
