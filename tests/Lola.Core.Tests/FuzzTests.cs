using System.Text.RegularExpressions;
using Lola.Core.Evaluation;
using Lola.Core.Text;
using Lola.Testing;

namespace Lola.Core.Tests;

/// <summary>Mutates valid files token by token. LOLA_FUZZ_RUNS sets the number of files, for a long run.</summary>
public partial class FuzzTests
{
    private static readonly string[] Splices =
    [
        .. """
            ( ) [ ] { } , . .. : := => @ < > - ** " $" /* // #[ \ − 𝑥 .0 .1 0x 0b 1e 1e400 0 -1 1_0 99999999999999999999 1Hz 0s 1ns _ ::
            input output const trigger assert assume import if then else cast widen<Int8> delta ite min Bool (Int8,Bool) Duration [2] [0]
            eval when with filter mirrors match for in enum type function cover now() pi sum any held .offset .offset(by:1) .defaults(to:0)
            .last() .hold() .get(or:0) .age() .is_fresh() .aggregate .format(1) or: using: :F2
            """.Split(' ', '\n'),
        "\n",
        "\0",
        "\uD800",
    ];

    [Fact]
    public void Any_text_gives_errors_with_positions_or_a_specification_that_runs()
    {
        var runs = Switches.FuzzRuns(3_000);
        var valid = 0;
        for (var seed = 0; seed < runs; seed++)
        {
            var random = new Random(seed);
            var options = new RandomOptions
            {
                MaxOutputs = 3,
                MaxDepth = 2,
                MaxTriggers = 1,
            };
            var original = (seed % 3) switch
            {
                0 => RandomSpecification.Text(random, options),
                1 => RandomFile.Synchronous(random, options),
                _ => RandomFile.Timed(random, options),
            };
            var text = Mutate(original, random);
            var failure = Record.Exception(() => valid += Check(text, random) ? 1 : 0);
            Assert.True(failure is null, $"Seed {seed}:\n{text}\n{failure}");
        }

        Assert.InRange(valid, runs / 100, runs - (runs / 100));
    }

    private static bool Check(string text, Random random)
    {
        var compilation = Compilation.Of(new SourceFile("fuzz.lola", text));
        Assert.NotEqual(compilation.Specification is null, compilation.Errors.Count == 0);
        Assert.All(compilation.Errors, error =>
        {
            Assert.InRange(error.Span.Start, 0, error.Span.End);
            Assert.InRange(error.Span.End, 0, text.Length);
            Assert.DoesNotContain(error.Message, SourceFile.IsLineBreak);
        });
        if (compilation.Specification is not { } specification)
        {
            return false;
        }

        if (specification.Timing is { } timing)
        {
            // A mutation may have made a period so short that the log has millions of deadlines.
            var log = RandomLogs.Of(random, specification, 4);
            LoweringTests.AssertAgree(specification, log.Steps(timing).Take(40));
            return true;
        }

        var run = new Evaluator(specification, RandomValues.Trace(random, specification, 3));
        Assert.All(specification.Declarations.SelectMany(declaration => declaration.Expressions), expr =>
            Assert.Equal(expr.Type, run.Evaluate(expr, 1).Type)
        );
        return true;
    }

    private static string Mutate(string text, Random random)
    {
        var tokens = Tokens().Matches(text).Select(match => match.Value).ToList();
        for (var edits = 1 + random.Next(random.Next(1, 5)); edits > 0; edits--)
        {
            var at = random.Next(tokens.Count);
            tokens[at] = random.Next(6) switch
            {
                0 => "",
                1 => random.Pick(Splices),
                2 => tokens[at] + random.Pick(Splices),
                3 => string.Concat(tokens.Skip(random.Next(tokens.Count)).Take(random.Next(8))),
                _ => random.Pick(
                    tokens.FindAll(other =>
                        other.Length == 0
                        || tokens[at].Length == 0
                        || char.GetUnicodeCategory(other[0]) == char.GetUnicodeCategory(tokens[at][0])
                    )
                ),
            };
        }

        return string.Concat(tokens);
    }

    [GeneratedRegex(@"\w+\s*|\S\s*")]
    private static partial Regex Tokens();
}
