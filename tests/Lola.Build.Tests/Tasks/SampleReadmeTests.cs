using System.Text.RegularExpressions;
using Lola.Build.Tests.Support;
using Lola.Testing;

namespace Lola.Build.Tests.Tasks;

public class SampleReadmeTests
{
    [Fact]
    public void The_edit_that_the_readme_shows_breaks_the_proof_where_it_says()
    {
        var readme = File.ReadAllText(Repository.PathOf("sample-app", "README.md"));
        var edit = Regex.Match(readme, "```diff\n-(.*)\n\\+(.*)\n```").Groups;
        var error = Regex.Match(readme, @"Specs/(\w+\.lola)\((\d+),\d+\)(: error LOLA2001: )").Groups;
        using var project = new Workspace();
        project.Write(
            error[1].Value,
            File.ReadAllText(Repository.PathOf("sample-app", "Specs", error[1].Value)).Replace(edit[1].Value, edit[2].Value)
        );

        var run = TaskHarness.Run(project, "LolaArithmetic=machine");

        Assert.StartsWith($"{error[1]}({error[2]}){error[3]}", Assert.Single(run.Diagnostics));
    }
}
