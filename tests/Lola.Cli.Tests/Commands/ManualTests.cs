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

    private static string AnySize(string text) => Regex.Replace(text, @"\d+ bytes", "N bytes");
}
