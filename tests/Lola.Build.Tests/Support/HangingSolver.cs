namespace Lola.Build.Tests.Support;

/// <summary>A stand-in for the z3 program that never answers, and notes the id of each of its processes.</summary>
internal sealed class HangingSolver(Workspace project)
{
    private readonly string started = project.PathOf("started");

    public string Path { get; } = project.WriteScript("z3", $"echo $$ >> '{project.PathOf("started")}'\nexec sleep 600");

    public void WaitForStart(Func<string> failure) => Shell.WaitUntil(() => File.Exists(started), failure);

    public void WaitForEnd() => Shell.WaitUntil(() => !File.ReadAllLines(started).Any(IsRunning), () => "A solver is still running.");

    // An orphan that has ended stays listed until it is reaped, but without a command line.
    private static bool IsRunning(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/cmdline").Length > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
