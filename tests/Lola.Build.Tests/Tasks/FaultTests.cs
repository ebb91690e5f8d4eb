using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Tasks;

public sealed class FaultTests : IDisposable
{
    private readonly Workspace project = new();

    public FaultTests()
    {
        project.Write("a.lola", "input x: Bool");
        project.Write("b.lola", Specs.True());
        project.Write("c.lola", Specs.True());
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_missing_Z3_is_one_error_even_after_a_proof()
    {
        Assert.True(TaskHarness.Run(project).Succeeded);

        var run = TaskHarness.Run(project, "LolaZ3Path=tools/z3");

        Assert.False(run.Succeeded);
        Assert.StartsWith("b.lola(4): error LOLA3001: ", Assert.Single(run.Diagnostics));
        Assert.Contains(project.PathOf("tools/z3"), run.Diagnostics[0]);
    }

    [LinuxFact]
    public void A_tool_that_ends_without_verdicts_fails_the_build()
    {
        foreach (var code in new[] { 0, 134 })
        {
            var run = TaskHarness.Run(
                project,
                $"DotnetPath={project.WriteScript("broken", $"echo 'x.cs(1,1): error X1: {{last words}}' >&2; exit {code}")}"
            );

            Assert.False(run.Succeeded);
            var error = Assert.Single(run.Diagnostics);
            Assert.StartsWith($"App.csproj(1): error LOLA3004: The verifier ended with exit code {code}", error);
            Assert.Contains("{last words}", error);
        }

        Assert.True(TaskHarness.Run(project) is { Succeeded: true, StartedTool: true });
    }

    [Fact]
    public void A_store_that_cannot_be_written_is_an_error()
    {
        project.Write("obj", "a file in the folder's place");

        var run = TaskHarness.Run(project);

        Assert.False(run.Succeeded);
        Assert.StartsWith("App.csproj(1): error LOLA3005: ", Assert.Single(run.Diagnostics));
    }

    [LinuxFact]
    public async Task Cancelling_ends_the_solver_and_the_next_build_proves()
    {
        var solver = new HangingSolver(project);
        var harness = new TaskHarness(project, $"LolaZ3Path={solver.Path}");
        var build = Task.Factory.StartNew(harness.Execute, TaskCreationOptions.LongRunning);
        solver.WaitForStart(() => string.Join('\n', harness.Diagnostics));

        harness.Task.Cancel();

        Assert.False((await build).Succeeded);
        solver.WaitForEnd();
        Assert.True(TaskHarness.Run(project) is { Succeeded: true, StartedTool: true });
    }
}
