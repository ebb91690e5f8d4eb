using Lola.Build.Tests.Support;
using Lola.Core.Diagnostics;

namespace Lola.Build.Tests.Tasks;

public sealed class WarningTests : IDisposable
{
    private readonly Workspace project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Warning_settings_apply_to_stored_warnings()
    {
        project.Write("a.lola", Specs.DividesByZero);

        Assert.Equal("warning", Treatment());
        Assert.Equal("error", Treatment("TreatWarningsAsErrors=True"));
        Assert.Equal("error", Treatment("WarningsAsErrors=CS0168;LOLA2101"));
        Assert.Equal("warning", Treatment("TreatWarningsAsErrors=true", "WarningsNotAsErrors=LOLA2101"));
        Assert.Equal("warning", Treatment("NoWarn=LOLA2102"));
        Assert.Null(Treatment("TreatWarningsAsErrors=true", "NoWarn=1701,\n lola2101"));
    }

    [Fact]
    public void A_new_warning_is_an_error_only_once_the_project_opts_in()
    {
        project.Write("a.lola", Specs.ProvedOnlyIdeally);
        project.Write("b.lola", "// nowarn LOLA3101: no run is that long\n" + Specs.ProvedOnlyIdeally);
        Assert.StartsWith("a.lola(1): warning LOLA3101: Assertion <positive> ", Assert.Single(TaskHarness.Run(project).Diagnostics));

        Assert.Equal("warning", Treatment("TreatWarningsAsErrors=true"));
        Assert.Equal("warning", Treatment("TreatWarningsAsErrors=true", "LolaWarningWave=0"));
        Assert.Equal("message", Treatment("MSBuildWarningsNotAsErrors=CS0168"));
        Assert.Equal("warning", Treatment("LolaWarningWave=1", "MSBuildWarningsNotAsErrors="));
        Assert.Equal("error", Treatment("TreatWarningsAsErrors=true", "LolaWarningWave=1"));
        Assert.Equal("error", Treatment("TreatWarningsAsErrors=true", "LolaWarningWave=Latest"));
        Assert.Equal("error", Treatment("WarningsAsErrors=LOLA3101"));
    }

    [Fact]
    public void WarningWaves_targets_lists_each_new_warning_of_a_build()
    {
        // LOLA4xxx is about logs, which no build reads.
        var ofBuilds = Catalogue.All.Where(code => !code.Id.StartsWith("LOLA4", StringComparison.Ordinal));
        var newWarnings = ofBuilds.Where(code => code is { Severity: Severity.Warning, Wave: > 0 });

        Assert.Equal(string.Join(';', newWarnings.Select(code => code.Id)), TaskHarness.ShieldedCodes);
    }

    [Fact]
    public void A_project_in_another_language_is_told_that_it_gets_no_class()
    {
        project.Write("a.lola", Specs.True());
        project.Write("b.lola", Specs.True());

        var run = TaskHarness.Run(project, "Language=F#", "LolaVerify=false", "TreatWarningsAsErrors=true");

        Assert.True(run.Succeeded);
        Assert.Matches(@"^App.csproj\(1\): warning LOLA3102: .* this F# project", Assert.Single(run.Diagnostics));
    }

    [Fact]
    public void NoWarn_does_not_silence_a_failed_proof()
    {
        project.Write("a.lola", Specs.False);

        var run = TaskHarness.Run(project, "NoWarn=LOLA2001", "WarningsNotAsErrors=LOLA2001");

        Assert.False(run.Succeeded);
        Assert.StartsWith("a.lola(3): error LOLA2001", Assert.Single(run.Diagnostics));
    }

    private string Treatment(params string[] settings)
    {
        var run = TaskHarness.Run(project, settings);
        var treatment = run.Diagnostics.SingleOrDefault()?.Split(' ')[1];
        Assert.Equal(treatment != "error", run.Succeeded);
        return treatment;
    }
}
