using System.Numerics;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Verifier.Encodings;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>In ideal arithmetic an integer is unbounded under the operators on bits too.</summary>
public class IdealBitsTests
{
    private static readonly Dictionary<Operator, Func<BigInteger, BigInteger, BigInteger>> Meanings = new()
    {
        [Operator.BitAnd] = (a, b) => a & b,
        [Operator.BitOr] = (a, b) => a | b,
        [Operator.BitXor] = (a, b) => a ^ b,
        [Operator.ShiftLeft] = (a, b) => b < 0 ? 0 : a << (int)b,
        [Operator.ShiftRight] = (a, b) => a >> (b < 0 ? 1_000 : (int)b),
    };

    private static readonly int[] Numbers =
    [
        -70_000,
        -513,
        -257,
        -256,
        -129,
        -128,
        -3,
        -1,
        0,
        1,
        7,
        8,
        9,
        127,
        128,
        255,
        256,
        257,
        513,
        70_000,
    ];

    [Theory]
    [InlineData("violated 1", "(next | 0) <= 255 and next > x")]
    [InlineData("violated 1", "(next ^ 0) <= 255 and next > x")]
    [InlineData("violated 1", "(next & next) <= 255 and next > x")]
    [InlineData("violated 1", "(next >> 8) = 0 and next > x")]
    [InlineData("violated 1", "(next >> x) <= 1 and (x = 255 -> next * next * next * next >> 9 = 0) and next > x")]
    [InlineData("violated 1", "(x << 8) = 0 and next > x")]
    [InlineData("violated 1", "((x - 1) | 0) >= 0 and x - 1 < x")]
    [InlineData("proved", "(next | 0) = next and (next ^ next) = 0 and next > x")]
    [InlineData("proved", "(next & 15) <= 15 and (next | 1) >= next and next > x")]
    public void A_claim_that_is_false_in_both_arithmetics_is_not_proved(string expected, string claim) =>
        Assert.Equal(expected, Verifying.Verify($"input x: UInt8 output next := x + 1 assert <a> {claim}").Assertions[0].Summary());

    [Theory]
    [InlineData("Int8")]
    [InlineData("UInt8")]
    public void Bounds_and_encodings_admit_the_unbounded_result(string name)
    {
        var type = Enum.Parse<ScalarType>(name);
        var random = new Random(3);
        foreach (var (op, meaning) in Meanings)
        {
            var theory = new IdealTheory(new Script(), exactProducts: false, eagerCasts: true);
            for (var pair = 0; pair < 150; pair++)
            {
                var a = random.Pick(Numbers);
                var b = op.Facts().Shifts ? random.Next(-2, 12) : random.Pick(Numbers);
                var result = theory.Apply(op, type, Pinned(theory, type, a, random), Pinned(theory, type, b, random));
                Assert.True(result.Range.Contains(meaning(a, b)), $"{op} of {a} and {b} is outside {result.Range}");
                theory.Script.Assert(Smt.Equal(result.Text, Smt.Int(meaning(a, b))));
            }

            using var query = new Query(theory.Script, Verifying.Budget);
            Assert.True(query.CheckOnce() == Answer.Satisfiable, $"A result of {op} is ruled out");
        }
    }

    private static SmtTerm Pinned(Theory theory, ScalarType type, int number, Random random)
    {
        var range = Interval.Exactly(number).Join(Interval.Exactly(random.OneIn(4) ? number : random.Pick(Numbers)));
        var variable = theory.Variable(type, random.OneIn(6) ? Interval.Unbounded : range);
        theory.Script.Assert(Smt.Equal(variable.Text, Smt.Int(number)));
        return variable;
    }
}
