using System.Diagnostics;

namespace Lola.Cli.Tests.Support;

/// <summary>The processes that Linux lists, by their ids.</summary>
internal static class ProcessTable
{
    public static string[] ChildrenOf(Process process) =>
        [
            .. Directory
                .GetDirectories("/proc")
                .Select(Path.GetFileName)
                .Where(id => Status(id) is [_, var parent, ..] && parent == $"{process.Id}"),
        ];

    public static bool IsRunning(string id) => Status(id) is [not "Z", ..];

    // The fields after the command's name: the state, the parent, and so on.
    private static string[] Status(string id)
    {
        try
        {
            return id.All(char.IsAsciiDigit) ? File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ') : [];
        }
        catch (IOException)
        {
            return [];
        }
    }
}
