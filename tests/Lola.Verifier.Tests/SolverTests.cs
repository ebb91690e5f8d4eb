using System.Diagnostics;
using System.Globalization;
using Lola.Testing;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>What happens when Z3 misbehaves.</summary>
public sealed class SolverTests : IDisposable
{
    private const string ThreeIds = """
        input x, y, poison, other: Int32
        assume <before> x > y assert <before> x != y
        assume <hit> poison > other assert <hit> poison != other
        assert <after> x != y
        """;

    private readonly string folder = Directory.CreateTempSubdirectory("lola solver ").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [ProgramTheory("z3")]
    [InlineData("kill -SEGV $$; exit", "LOLA3002", "exit code")]
    [InlineData("echo '(error \"out of memory\")' >&3", "LOLA3002", "out of memory")]
    [InlineData("echo 'segmentation of the moon' >&3", "LOLA3002", "segmentation of the moon")]
    [InlineData("echo unsat >&3", "LOLA3002", "it answered")]
    [InlineData("sleep 600", "LOLA2002", "z3' (from LolaZ3Path or LOLA_Z3) gave no answer in 20 s. Check that")]
    public void A_faulty_solver_costs_one_id(string fault, string code, string words)
    {
        var result = Verify(FaultyZ3(fault), CancellationToken.None, seconds: code == "LOLA2002" ? 20 : 300);

        Assert.Equal(["proved", "unproved", "violated 1"], result.Assertions.Select(Verifying.Summary));
        var error = Assert.Single(result.Findings, finding => finding.Id == "hit").Diagnostic;
        Assert.Equal(code, error.Code.Id);
        Assert.Contains(words, error.Message);
        AssertAllEnded();
    }

    // Each session that meets the stream stalls, as on a busy build server.
    [ProgramTheory("z3")]
    [InlineData("input poison: Int32 output q := 7 / (poison - 12345)", "LOLA2101")]
    [InlineData("input poison: Int8 assert <a> poison + 1 > poison", "LOLA2110")]
    public void A_slow_machine_gives_the_same_warnings(string text, string code)
    {
        using var verifier = new SpecificationVerifier(FaultyZ3("[ -n \"${stalled:-}\" ] || { stalled=1; sleep 6; }"));

        var result = verifier.Verify(
            [(Specifications.Parse(text), new VerificationSettings { Timeout = TimeSpan.FromMinutes(2) })],
            default
        )[0];

        Assert.Equal(code, Assert.Single(result.Findings).Diagnostic.Code.Id);
    }

    [ProgramTheory("z3")]
    [InlineData("touch \"$(dirname \"$0\")/hanging\"; sleep 600")]
    public void Cancelling_ends_every_process(string fault)
    {
        // Not disposed, since a tick may still be queued when the test ends.
        var cancellation = new CancellationTokenSource();
        using var watcher = new Timer(_ => (File.Exists(Path.Combine(folder, "hanging")) ? cancellation : null)?.Cancel(), null, 0, 20);

        Assert.ThrowsAny<OperationCanceledException>(() => Verify(FaultyZ3(fault), cancellation.Token));
        AssertAllEnded();
    }

    [ProgramTheory("z3")]
    [InlineData("z3")]
    public void A_program_gives_the_same_verdicts_as_the_library(string name) =>
        Assert.Equal(["proved", "proved", "violated 1"], Verify(name, CancellationToken.None).Assertions.Select(Verifying.Summary));

    [ProgramTheory("z3")]
    [InlineData("z3")]
    [InlineData("libz3.so.4")]
    public void An_option_of_one_session_does_not_reach_the_next(string z3)
    {
        using var solvers = new SolverPool(() => Z3Location.Find(z3));
        string Third(string option)
        {
            using var session = new Session(new Budget(solvers, 0, CancellationToken.None));
            session.Tell($"{option}(declare-const x Real)(assert (= (* 3.0 x) 1.0))");
            Assert.Equal(Answer.Satisfiable, session.Check("(check-sat)", 0));
            return session.Values(["x"])[0].ToString();
        }

        Assert.StartsWith("0.333", Third("(set-option :pp.decimal true)"));
        Assert.Equal("(/ 1.0 3.0)", Third(""));
    }

    [Fact]
    public void A_missing_Z3_never_skips_a_proof() =>
        Assert.Throws<SolverMissingException>(() => Verify(Path.Combine(folder, "z3"), CancellationToken.None));

    private static FileResult Verify(string z3, CancellationToken cancellation, int seconds = 300)
    {
        using var verifier = new SpecificationVerifier(z3);
        return verifier.Verify(
            [(Specifications.Parse(ThreeIds), new VerificationSettings { Timeout = TimeSpan.FromSeconds(seconds) })],
            cancellation
        )[0];
    }

    private static bool IsRunning(string pid)
    {
        try
        {
            using var process = Process.GetProcessById(int.Parse(pid, CultureInfo.InvariantCulture));
            return !process.WaitForExit(60_000);
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    // Passes everything on to z3, and misbehaves when a query is about the stream "poison".
    private string FaultyZ3(string fault)
    {
        var path = Path.Combine(folder, "z3");
        File.WriteAllText(
            path,
            $$"""
            #!/bin/sh
            echo $$ >> "$(dirname "$0")/started"
            exec 3>&1
            while IFS= read -r line; do
              case $line in "(declare-const poison@"*) {{fault}} ;; esac
              printf '%s\n' "$line"
            done | z3 -in
            """.ReplaceLineEndings("\n")
        );
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }

    private void AssertAllEnded() => Assert.DoesNotContain(File.ReadAllLines(Path.Combine(folder, "started")), IsRunning);
}
