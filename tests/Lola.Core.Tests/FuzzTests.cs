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
        "(",
        ")",
        "[",
        "]",
        ",",
        ".",
        "..",
        ":",
        ":=",
        "@",
        "<",
        ">",
        "-",
        "**",
        "\"",
        "/*",
        "//",
        "\n",
        "\\",
        "\0",
        "\uD800",
        "𝑥",
        "−",
        ".0",
        ".1",
        "0x",
        "1e",
        "1e400",
        "0",
        "-1",
        "99999999999999999999",
        "input",
        "output",
        "const",
        "trigger",
        "assert",
        "import",
        "if",
        "then",
        "else",
        "cast",
        "widen<Int8>",
        "delta",
        "ite",
        "min",
        ".offset(by: 1)",
        ".defaults(to: 0)",
        ".last()",
        ".offset",
        "or:",
        "Bool",
        "(Int8, Bool)",
        "eval",
    ];

    [Fact]
    public void Any_text_gives_errors_with_positions_or_a_specification_that_runs()
    {
        var runs = Switches.FuzzRuns(4_000);
        var valid = 0;
        for (var seed = 0; seed < runs; seed++)
        {
            var random = new Random(seed);
            var text = Mutate(
                RandomSpecification.Text(
                    random,
                    new RandomOptions
                    {
                        MaxOutputs = 3,
                        MaxDepth = 2,
                        MaxTriggers = 1,
                    }
                ),
                random
            );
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
