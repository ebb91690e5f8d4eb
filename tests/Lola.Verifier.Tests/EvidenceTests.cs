using System.Diagnostics;
using Lola.Testing;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class EvidenceTests
{
    private const string Hits = """
        input hit, report: Bool, weight, noise: Int32
        assume <a> noise > 0 and 0 <= weight and weight <= 1
        output total := total[-1, 0] + 1
        output hits := hits[-1, 0] + (if hit then cast(weight) else 0)
        assert <a> report -> hits <= total
        """;

    [Fact]
    public void Evidence_names_the_assumptions_that_are_needed()
    {
        var result = Verify("input x, y: Int32 assume <a> y != 0 and x > 3 and x > y assert <a> x != 2", evidence: true);

        var evidence = result.Assertions[0].Evidence;
        Assert.Equal(["x > 3"], evidence.Assumptions.Select(assumption => result.Specification.Source.Slice(assumption.Span)));
        Assert.Equal("induction from one earlier position; range analysis shows that no integer wraps", evidence.Method);
        Assert.Empty(evidence.Invariants);
    }

    [Theory]
    [InlineData(Hits)]
    [InlineData(
        "input a, b, report: Bool output x := x[-1, 0] + (if a then 2 else 0) output y := y[-1, 0] + (if a then 0 else 3) output n := n[-1, 0] + 6 assert <a> report -> 3 * x <= n"
    )]
    public void Invariants_are_Lola_that_holds(string text)
    {
        var invariants = Verify(text, evidence: true).Assertions[0].Evidence.Invariants;

        var strengthened = Verify(
            text + string.Concat(invariants.Select(invariant => $"\nassert <a> {invariant}")),
            evidence: true
        ).Assertions[0];

        Assert.NotEmpty(invariants);
        Assert.Equal("proved", strengthened.Summary());
        Assert.Empty(strengthened.Evidence.Invariants);
    }

    [ProgramTheory("cvc5")]
    [InlineData(Hits, "begin run")]
    [InlineData(
        "input x: Int32 assume <a> x > x[-1, 0] assert <a> x[1, x + 1] > x or x = 2147483647",
        "begin run end machine-begin machine-run machine-end"
    )]
    [InlineData(
        "input x, y: Float64 assume <a> 0.0 < x <= y assert <a> x / y <= 1.0 and x[-1, 1.0] > 0.0",
        "begin run machine-begin machine-run"
    )]
    public void Another_solver_confirms_the_obligations(string text, string names)
    {
        var obligations = Verify(text, evidence: true).Assertions[0].Evidence.Obligations;

        Assert.Equal(names, string.Join(' ', obligations.Select(obligation => obligation.Name)));
        Assert.All(obligations, obligation => Assert.Equal("unsat", Cvc5(obligation.Script)));

        // Without the negated claim the rest is consistent.
        Assert.Equal(
            "sat",
            Cvc5(
                string.Join(
                    '\n',
                    obligations[1]
                        .Script.Split('\n')
                        .Where(line => !line.StartsWith("(assert (not", StringComparison.Ordinal) && !line.Contains(":status"))
                )
            )
        );
    }

    private static string Cvc5(string script)
    {
        using var solver = Process.Start(
            new ProcessStartInfo("cvc5", ["--lang=smt2"]) { RedirectStandardInput = true, RedirectStandardOutput = true }
        );
        solver.StandardInput.Write(script);
        solver.StandardInput.Close();
        return solver.StandardOutput.ReadToEnd().Trim();
    }
}
