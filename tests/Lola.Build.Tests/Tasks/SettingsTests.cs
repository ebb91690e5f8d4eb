using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Tasks;

public sealed class SettingsTests : IDisposable
{
    private readonly Workspace project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("LolaVerify=no", "App.csproj(1): error LOLA3003: 'no' is not a valid LolaVerify: use 'true' or 'false'.")]
    [InlineData(
        "EnableDefaultLolaItems=maybe",
        "App.csproj(1): error LOLA3003: 'maybe' is not a valid EnableDefaultLolaItems: use 'true' or 'false'."
    )]
    [InlineData("a.lola:Arithmetic={0}", "a.lola(1): error LOLA3003: '{0}' is not a valid Arithmetic: use 'ideal' or 'machine'.")]
    [InlineData("a.lola:Timeout=2,5", "a.lola(1): error LOLA3003: '2,5' is not a valid Timeout: use a number of seconds")]
    [InlineData(
        "a.lola:Arithmatic=machine",
        "a.lola(1): error LOLA3003: A Lola item has no setting 'Arithmatic'. Did you mean 'Arithmetic'?"
    )]
    [InlineData("a.lola:LolaArithmetic=machine", "a.lola(1): error LOLA3003: A Lola item has no setting 'LolaArithmetic'.")]
    [InlineData("LolaWarningWave=all", "App.csproj(1): error LOLA3003: 'all' is not a valid LolaWarningWave")]
    [InlineData("LolaTimeout=0", "App.csproj(1): error LOLA3003: '0' is not a valid LolaTimeout")]
    [InlineData("LolaTimeout=NaN", "App.csproj(1): error LOLA3003: 'NaN' is not a valid LolaTimeout")]
    [InlineData("LolaTimeout=1e99", "App.csproj(1): error LOLA3003: '1e99' is not a valid LolaTimeout")]
    [InlineData("b.lola:ClassName=Tank#2", "b.lola(1): error LOLA3003: 'Tank#2' is not a valid ClassName: write it without")]
    [InlineData("b.lola:Namespace=A\nB", "b.lola(1): error LOLA3003: 'A\\nB' is not a valid Namespace: write it without")]
    [InlineData(
        "LolaAccess=public;internal",
        "App.csproj(1): error LOLA3003: 'public;internal' is not a valid LolaAccess: write it without"
    )]
    [InlineData("RootNamespace=C#App", "App.csproj(1): error LOLA3003: 'C#App' is not a valid RootNamespace: write it without")]
    public void A_bad_setting_is_one_error(string setting, string error)
    {
        project.Write("a.lola", Specs.True());
        project.Write("b.lola", Specs.True());

        var run = TaskHarness.Run(project, setting);

        Assert.False(run.Succeeded || run.StartedTool);
        Assert.StartsWith(error, Assert.Single(run.Diagnostics));
    }

    [Fact]
    public void Metadata_overrides_the_project()
    {
        project.Write("a.lola", Specs.TrueOnlyIdeally);
        project.Write("b.lola", Specs.TrueOnlyIdeally);
        project.Write("c.lola", Specs.False);

        var run = TaskHarness.Run(
            project,
            "LolaVerify=false",
            "LolaArithmetic=machine",
            "a.lola:Verify=True",
            "b.lola:Verify=true",
            "b.lola:Arithmetic=ideal"
        );

        Assert.False(run.Succeeded);
        Assert.Collection(
            run.Diagnostics,
            line => Assert.StartsWith("a.lola(3): error LOLA2001", line),
            line => Assert.Matches(@"^b.lola\(\d\): warning LOLA2110", line)
        );
    }

    [Fact]
    public void A_file_that_is_missing_or_included_twice_is_an_error()
    {
        var path = project.Write("a.lola", Specs.True());
        var twice = new TaskHarness(project);
        twice.Task.Files = [.. twice.Task.Files, .. twice.Task.Files];
        Assert.StartsWith("a.lola(1): error LOLA3003: The project includes this file twice", Assert.Single(twice.Execute().Diagnostics));

        var missing = new TaskHarness(project);
        File.Delete(path);
        Assert.StartsWith(
            $"App.csproj(1): error LOLA3005: The specification '{path}' does not exist",
            Assert.Single(missing.Execute().Diagnostics)
        );
        Assert.False(twice.Succeeded || missing.Succeeded);
    }
}
