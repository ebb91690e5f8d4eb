using Lola.Testing;
using Lola.Verifier;
using Lola.Verifier.Results;

namespace Lola.Conformance.Tests;

public class VerdictTests
{
    public static TheoryData<string> Files => [.. Rows().Select(row => row[0]).Distinct()];

    public static TheoryData<string> TimedFiles => [.. TimedRows().Select(row => row[0]).Distinct()];

    [SharedTheory]
    [MemberData(nameof(Files))]
    public void Each_id_has_its_verdict_and_trace_length(string file)
    {
        var results = Verify(file, Arithmetic.Ideal).Assertions.ToDictionary(result => result.Id);

        var rows = Rows().Where(row => row[0] == file).ToList();
        Assert.Equal(rows.Select(row => row[1]).Order(), results.Keys.Order());
        Assert.All(rows, row =>
        {
            Assert.Contains(results[row[1]].Verdict.ToString().ToLowerInvariant(), row[2].Split('|'));
            Assert.Equal(row[3], $"{results[row[1]].Counterexample?.Trace.Length}");
        });
    }

    [SharedTheory]
    [MemberData(nameof(TimedFiles))]
    public void Each_id_of_a_timed_file_has_its_verdict(string file)
    {
        var results = Verify(Path.Combine("..", "timed", "specs", file), Arithmetic.Ideal).Assertions;

        var expected = TimedRows().Where(row => row[0] == file).Select(row => $"{row[1]} {row[2]}");
        Assert.Equal(expected, results.Select(result => $"{result.Id} {result.Verdict.ToString().ToLowerInvariant()}"));
    }

    [SharedTheory]
    [InlineData("listings/imu_output_division.lola", "LOLA2101", "divides by zero at position 0")]
    [InlineData("traps/dead_end.lola", "LOLA2103", "longer than 3 events")]
    [InlineData("paper/tagging.lola", "LOLA2104", "'time_s' only the value 0")]
    [InlineData("paper/gps_pos_output.lola", "LOLA2105", "'freq_min' is 0.0")]
    [InlineData("traps/wraps.lola", "LOLA2110", "wraps to -128")]
    [InlineData("traps/absorbs.lola", "LOLA2110", "rounds to")]
    public void Known_mistakes_warn(string file, string code, string words) =>
        Assert.Contains(Verify(file, Arithmetic.Ideal).Findings, finding =>
            finding.Diagnostic.Code.Id == code && finding.Diagnostic.Message.Contains(words)
        );

    [SharedTheory]
    [InlineData("paper/imu_output.lola")]
    [InlineData("paper/health_output.lola")]
    [InlineData("listings/fuel.lola")]
    [InlineData("listings/recovery.lola")]
    [InlineData("traps/truncating_division.lola")]
    public void Sound_files_do_not(string file) =>
        Assert.DoesNotContain(Verify(file, Arithmetic.Ideal).Findings, finding =>
            finding.Diagnostic.Code.Severity == Core.Diagnostics.Severity.Warning
        );

    [SharedTheory]
    [InlineData("traps/wraps.lola", "Violated")]
    [InlineData("traps/absorbs.lola", "Violated")]
    [InlineData("listings/fuel.lola", "Proved")]
    [InlineData("paper/contingency_output.lola", "Violated")]
    [InlineData("paper/ctrl_output.lola", "Proved")]
    [InlineData("paper/gps_pos_output.lola", "Proved")]
    [InlineData("paper/gps_vel_output.lola", "Proved")]
    [InlineData("paper/health_output.lola", "Proved")]
    [InlineData("paper/imu_output.lola", "Proved")]
    [InlineData("paper/mm_output_1.lola", "Proved")]
    [InlineData("paper/mm_output_2.lola", "Proved")]
    [InlineData("paper/nav_output.lola", "Proved")]
    [InlineData("paper/tagging.lola", "Violated")]
    public void Machine_arithmetic_decides(string file, string verdict) =>
        Assert.Equal([verdict], Verify(file, Arithmetic.Machine).Assertions.Select(result => result.Verdict.ToString()).Distinct());

    private static IEnumerable<string[]> Rows() =>
        File.ReadLines(SharedFolder.PathOf("specs", "verdicts.tsv")).Skip(1).Select(line => line.Split('\t'));

    private static IEnumerable<string[]> TimedRows() =>
        File.ReadLines(SharedFolder.PathOf("timed", "specs", "verdicts.tsv")).Skip(1).Select(line => line.Split('\t'));

    private static FileResult Verify(string file, Arithmetic arithmetic)
    {
        using var verifier = new SpecificationVerifier(null);
        return verifier.Verify(
            [
                (
                    Specifications.Load(SharedFolder.PathOf("specs", file)),
                    new VerificationSettings { Arithmetic = arithmetic, Timeout = TimeSpan.FromSeconds(90) }
                ),
            ],
            default
        )[0];
    }
}
