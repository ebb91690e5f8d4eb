using System.Diagnostics;
using static Lola.Cli.Tests.Support.ProcessTable;

namespace Lola.Cli.Tests.Commands;

/// <summary>What only the real program shows: pipes, terminals and signals.</summary>
public sealed class ProcessTests : IDisposable
{
    // Only a hang takes this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Workspace work = new();

    public ProcessTests() => work.Write("spec.lola", "input x: Int32\ntrigger x > 1 \"high\"");

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task A_pipe_is_answered_line_by_line(string end)
    {
        using var lola = work.Start("run", "spec.lola", "-");
        lola.StandardInput.Write($"x{end}");
        for (var position = 0; position < 3; position++)
        {
            lola.StandardInput.Write($"5{end}");
            Assert.Equal($"{position}: high", await lola.StandardOutput.ReadLineAsync().WaitAsync(Patience));
        }

        lola.StandardInput.Close();
        Assert.Equal(0, await ExitOf(lola));
    }

    [LinuxProgramFact("sh")]
    public async Task A_run_ends_when_its_reader_does()
    {
        using var lola = work.Start("run", "spec.lola", "-");
        lola.StandardOutput.Close();
        lola.StandardInput.Write("x\n5\n");
        Assert.Equal(141, await ExitOf(lola));
    }

    [LinuxProgramFact("sh")]
    public async Task An_interrupted_run_still_writes_its_summary_and_report()
    {
        using var lola = work.Start("run", "spec.lola", "-", "--report", "page.html");
        lola.StandardInput.Write("x\n5\n");
        await lola.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        Interrupt(lola);
        Assert.Equal(130, await ExitOf(lola));
        Assert.StartsWith("Interrupted after 1 row: 1 trigger", await lola.StandardError.ReadToEndAsync());
        Assert.EndsWith("</html>\n", File.ReadAllText(work.PathOf("page.html")));
    }

    [LinuxProgramFact("sh")]
    public async Task An_interrupted_proof_leaves_no_solver_behind()
    {
        work.Write(
            "hard.lola",
            "input a, b, c: Int64\nassume <fermat> a > 0 and b > 0 and c > 0\nassert <fermat> a * a * a + b * b * b != c * c * c"
        );
        using var lola = work.Start("verify", "hard.lola", "--timeout", "240");
        var clock = Stopwatch.StartNew();
        while (ChildrenOf(lola).Length == 0 && !lola.HasExited && clock.Elapsed < Patience)
        {
            await Task.Delay(50);
        }

        await Task.Delay(1000);
        var solvers = ChildrenOf(lola);
        Assert.NotEmpty(solvers);
        Interrupt(lola);
        Assert.Equal(130, await ExitOf(lola));
        Assert.Equal("", await lola.StandardOutput.ReadToEndAsync());
        for (clock.Restart(); solvers.Any(IsRunning) && clock.Elapsed < Patience; )
        {
            await Task.Delay(50);
        }

        Assert.DoesNotContain(solvers, IsRunning);
    }

    [LinuxProgramFact("script")]
    public async Task A_terminal_gets_colour_unless_NO_COLOR_is_set()
    {
        work.Write("bad.lola", "output a := b");
        foreach (var noColour in new[] { "", "1" })
        {
            using var script = Process.Start(
                new ProcessStartInfo("script", ["-qc", "dotnet \"$LOLA\" check bad.lola", "/dev/null"])
                {
                    WorkingDirectory = work.Folder,
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    Environment =
                    {
                        ["LOLA"] = Workspace.Tool,
                        ["TERM"] = "xterm",
                        ["NO_COLOR"] = noColour,
                    },
                }
            );
            var screen = await script.StandardOutput.ReadToEndAsync().WaitAsync(Patience);
            Assert.Contains("LOLA1010", screen);
            Assert.Equal(noColour == "", screen.Contains("\e[31m", StringComparison.Ordinal));
        }
    }

    // Terminate is handled as Ctrl-C is, which a test host in the background would pass on as ignored.
    private static void Interrupt(Process process)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        kill.WaitForExit();
    }

    private static async Task<int> ExitOf(Process process)
    {
        try
        {
            await process.WaitForExitAsync().WaitAsync(Patience);
            return process.ExitCode;
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
