using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;
using Lola.Verifier.Results;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

/// <summary>The whole verifier, warnings included, on random files of the whole synchronous language. LOLA_FUZZ_RUNS sets their number.</summary>
public class RandomResultTests
{
    private static readonly RandomOptions Small = new()
    {
        MinAssertions = 1,
        MaxDepth = 2,
        MaxOutputs = 3,
        MaxTriggers = 1,
        MaxAssumptions = 1,
    };

    [Fact]
    public void Every_trace_does_what_its_finding_says_and_no_hidden_signal_is_named()
    {
        var traces = 0;
        foreach (var seed in Enumerable.Range(0, Switches.FuzzRuns(8)))
        {
            var text = RandomFile.Synchronous(new Random(seed), Small);
            var result = Verify(text, seconds: 3);
            CheckFindings(result, text);
            traces += result.Findings.Count(finding => finding.Witness is not null);
        }

        Assert.NotEqual(0, traces);
    }

    private static void CheckFindings(FileResult result, string text)
    {
        var specification = result.Specification;
        var hidden = specification.Signals.Where(signal => signal.IsHidden).Select(signal => signal.Name);
        foreach (var (diagnostic, id, witness) in result.Findings)
        {
            var words = string.Join('\n', diagnostic.Details.Prepend(diagnostic.Message));
            Assert.False(hidden.Append("evaluators disagree").Append("''").Any(words.Contains), $"{text}\n{words}");
            if (witness is not null)
            {
                var run = new ReferenceEvaluator(specification, witness.Trace);
                var broken = specification.Checks.Where(check => (id is null || check.Serves(id)) && run.Violations(check).Any()).ToList();
                Assert.False(broken.Exists(check => check.IsAssumption), $"{text}\n{words}");
                Assert.True(id is null || broken.Count > 0, $"{text}\n{words}");
                var declared = specification.Declarations.Where(each => each is not StreamDeclaration { IsHidden: true });
                Assert.True(
                    diagnostic.Code.Id != "LOLA2101" || declared.Any(each => run.Faults(each, witness.Position)),
                    $"{text}\n{words}"
                );
            }
        }
    }
}
