using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Tasks;

/// <summary>A proof is skipped only where the same tool made it for the same content and settings.</summary>
public sealed class SkippingTests : IDisposable
{
    private readonly Workspace project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(Specs.False, "LOLA2001")]
    [InlineData(Specs.UnknownName, "LOLA1010")]
    public void A_failure_is_verified_again_and_its_neighbours_are_not(string text, string code)
    {
        project.Write("bad.lola", text);
        project.Write("good.lola", Specs.True());
        var first = TaskHarness.Run(project);
        Assert.Contains($"error {code}", Assert.Single(first.Diagnostics));

        var second = TaskHarness.Run(project);
        Assert.True(second.StartedTool && !second.Succeeded);
        Assert.Equal(first.Diagnostics, second.Diagnostics);

        File.Delete(project.PathOf("bad.lola"));
        Assert.False(Verifies());
    }

    [Fact]
    public void An_edit_to_an_imported_file_verifies_its_users_again()
    {
        project.Write("a.lola", "import \"parts/near.lola\"\ninput x: Int8\noutput y := max(x, least)\nassert <a> y > 0");
        project.Write("parts/near.lola", "import \"far.txt\"");
        project.Write("parts/far.txt", "const least := 1");
        Assert.True(Verifies());
        var exempt = TaskHarness.Run(project, "LolaVerify=false").Task.Fingerprints;

        project.WriteWithOldTime("parts/far.txt", "const least := 1");
        Assert.False(Verifies());

        project.WriteWithOldTime("parts/far.txt", "const least := 0");
        Assert.StartsWith("a.lola(4): error LOLA2001", Assert.Single(TaskHarness.Run(project).Diagnostics));
        Assert.NotEqual(exempt, TaskHarness.Run(project, "LolaVerify=false").Task.Fingerprints);

        File.Delete(project.PathOf("parts/far.txt"));
        Assert.Matches(@"^a.lola\(1\): error .*there is no such file", Assert.Single(TaskHarness.Run(project).Diagnostics));
    }

    [Fact]
    public void Each_choice_of_settings_has_its_own_proof()
    {
        project.Write("a.lola", Specs.True());

        Assert.False(Verifies("LolaVerify=false"));
        Assert.True(Verifies());
        Assert.True(Verifies("LolaArithmetic=machine"));
        Assert.True(Verifies("LolaTimeout=31"));
        Assert.False(Verifies() || Verifies("LolaArithmetic=machine"));
    }

    [Fact]
    public void Another_build_of_the_tool_proves_again()
    {
        project.Write("a.lola", Specs.True());
        foreach (
            var file in Directory
                .GetFiles(AppContext.BaseDirectory, "*.dll")
                .Where(file => Path.GetFileName(file) is "lola.dll" or "Lola.Core.dll" or "Lola.Verifier.dll")
        )
        {
            File.Copy(file, project.PathOf(Path.GetFileName(file)));
        }

        Assert.True(Verifies());
        Assert.False(Verifies("LolaToolPath=lola.dll"));
        File.AppendAllText(project.PathOf("Lola.Verifier.dll"), " ");
        Assert.True(TaskHarness.Run(project, "LolaToolPath=lola.dll").StartedTool);
    }

    [Fact]
    public void A_cut_off_result_or_a_lost_trace_is_made_again()
    {
        project.Write("a.lola", Specs.DividesByZero);
        Assert.True(Verifies());

        var result = Stored("result");
        File.WriteAllBytes(result, File.ReadAllBytes(result)[..^1]);
        Assert.True(Verifies());

        File.Delete(Stored("*.csv"));
        Assert.True(Verifies());
        Assert.False(Verifies());
    }

    [Fact]
    public async Task Builds_side_by_side_verify_once()
    {
        project.Write("a.lola", Specs.True());

        var verified = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(() => Verifies(), TaskCreationOptions.LongRunning))
        );

        Assert.Single(verified, started => started);
    }

    [LinuxFact]
    public void A_file_saved_during_its_proof_is_verified_again()
    {
        var path = project.Write("a.lola", Specs.True());
        var edit = project.Write("edit.txt", Specs.False);
        var editor = project.WriteScript("editor", $"dotnet \"$@\" && cp '{edit}' '{path}'");

        var run = TaskHarness.Run(project, $"DotnetPath={editor}");

        Assert.False(run.Succeeded);
        Assert.StartsWith("a.lola(3): error LOLA2001", Assert.Single(run.Diagnostics));
    }

    [LinuxFact]
    public void A_file_that_never_settles_fails_the_build()
    {
        var path = project.Write("a.lola", "input x: Bool");

        var run = TaskHarness.Run(project, $"DotnetPath={project.WriteScript("editor", $"dotnet \"$@\" && echo >> '{path}'")}");

        Assert.False(run.Succeeded);
        Assert.StartsWith("a.lola(1): error LOLA3004: The file keeps changing", Assert.Single(run.Diagnostics));
    }

    private string Stored(string pattern) => Directory.GetFiles(project.PathOf("obj/lola"), pattern, SearchOption.AllDirectories).Single();

    private bool Verifies(params string[] settings)
    {
        var run = TaskHarness.Run(project, settings);
        Assert.True(run.Succeeded, string.Join('\n', run.Diagnostics));
        return run.StartedTool;
    }
}
