using System.Text.RegularExpressions;

namespace Lola.Cli.Tests.Commands;

public class ManualTests
{
    [Fact]
    public void The_sessions_in_the_manual_are_what_the_tool_prints()
    {
        using var work = new Workspace();
        var manual = File.ReadAllText(Repository.PathOf("docs", "command-line.md"));
        foreach (var file in Regex.Matches(manual, "`(\\w+\\.lola)`:\n\n```lola\n([^`]*)").Select(match => match.Groups))
        {
            work.Write(file[1].Value, file[2].Value);
        }

        var steps = Regex.Matches(manual, @"^\$ (cat|lola) (.*?)( 2>/dev/null)?\n([^$`]*)", RegexOptions.Multiline);
        Assert.Equal(11, steps.Count);
        foreach (var step in steps.Select(match => match.Groups))
        {
            if (step[1].Value == "cat")
            {
                work.Write(step[2].Value, step[4].Value);
                continue;
            }

            var result = work.Lola([.. step[2].Value.Split(' ').Select(word => Path.HasExtension(word) ? work.PathOf(word) : word)]);
            Assert.Equal(AnySize(step[4].Value), AnySize(result.Out + (step[3].Success ? "" : result.Error)));
        }
    }

    [Fact]
    public void The_log_in_the_recipes_passes_lola_test()
    {
        using var work = new Workspace();
        var recipes = File.ReadAllText(Repository.PathOf("docs", "recipes.md"));
        var log = Regex.Match(recipes, "```csv test\n([^`]*)");
        var specification = work.Write("battery.lola", Regex.Matches(recipes[..log.Index], "```lola\n([^`]*)")[^1].Groups[1].Value);

        Assert.Equal(0, work.Lola("test", specification, work.Write("sag.csv", log.Groups[1].Value)).Code);
        Assert.Equal(1, work.Lola("test", specification, work.Write("wrong.csv", log.Groups[1].Value.Replace("true", "false"))).Code);
    }

    private static string AnySize(string text) => Regex.Replace(text, @"\d+ bytes", "N bytes");
}
