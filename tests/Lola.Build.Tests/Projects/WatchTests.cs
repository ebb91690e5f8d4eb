using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Projects;

public class WatchTests
{
    [Fact]
    public void An_edit_under_dotnet_watch_runs_only_once_it_is_proved()
    {
        using var project = new Workspace();
        project.Write("App/App.csproj", Packed.Project());
        project.Write(
            "App/Program.cs",
            """
            for (; ; System.Threading.Thread.Sleep(200))
            {
                var monitor = new App.NextMonitor();
                monitor.Step(10);
                System.Console.WriteLine($"next is {monitor.Next}");
            }
            """
        );
        Define("x + 1");
        using var watch = project.Start("watch", "--project", "App", "--non-interactive");
        WaitFor("Waiting for changes");
        WaitFor("next is 11");

        // Only a method's body changes, which hot reload could apply without a build.
        Define("x - 1");
        WaitFor("error LOLA2001");
        WaitFor("Fix the error to continue");

        // The import is new to the watcher, and lies outside the project.
        project.Write("Common/stride.lola", "const stride := 2");
        Define("x + stride", "import \"../Common/stride.lola\"");
        WaitFor("next is 12");

        project.Write("Common/stride.lola", "const stride := 3");
        WaitFor("next is 13");
        Assert.DoesNotContain("next is 9", watch.Output);

        void Define(string next, string import = "") =>
            project.Write(
                "App/next.lola",
                $"{import}\ninput x: Int32\noutput next := {next}\nassume <grows> 0 < x and x < 100\nassert <grows> next > x"
            );
        void WaitFor(string text) => Shell.WaitUntil(() => watch.Output.Contains(text), () => watch.Output);
    }
}
