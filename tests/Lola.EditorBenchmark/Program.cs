using System.Diagnostics;
using System.Text.RegularExpressions;
using Lola.Cli.Tests.Editor;
using Lola.Testing;

namespace Lola.EditorBenchmark;

/// <summary>
/// Times <c>lola lsp</c> on the sample's files, from an edit to its errors and to its verdict, beside a fresh <c>lola verify</c>.
/// Each edit gives an assertion a text that it never had, so that no verdict comes from memory.
/// </summary>
internal static class Program
{
    private const int Rounds = 7;

    // About the time that a person takes to look at a verdict.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);

    private static void Main()
    {
        using var server = Start("lsp");
        var client = new ScriptedClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        client.Request("initialize", new { });
        Console.WriteLine("Medians in milliseconds.");
        Console.WriteLine($"{"file", -18}{"errors", 8}{"verdict", 9}{"fresh", 8}{"ratio", 7}");
        List<Timing> all = [];
        foreach (var path in Directory.GetFiles(Repository.PathOf("sample-app", "Specs"), "*.lola").Order())
        {
            var timings = Measure(client, path);
            Print(Path.GetFileName(path), timings);
            all.AddRange(timings);
        }

        Print("all", all);
        client.Request("shutdown");
        client.Notify("exit");
        server.WaitForExit();
    }

    private static List<Timing> Measure(ScriptedClient client, string path)
    {
        var text = File.ReadAllText(path);
        var uri = ScriptedClient.UriOf(path);
        var assertions = Regex.Matches(text, @"^assert <\w+> (@\([^)]*\) |@\S+ )?", RegexOptions.Multiline);
        client.Open(uri, text);
        client.Verdicts(uri);
        List<Timing> timings = [];
        for (var round = 0; round < Rounds && assertions.Count > 0; round++)
        {
            var edited = assertions[round % assertions.Count];
            string With(string start) => text.Insert(edited.Index + edited.Length, start);
            var errors = Time(() =>
            {
                client.Replace(uri, With("misspelt and "));
                Require(client.Diagnostics(uri).Count > 0, "An error was not found.");
            });
            var verdict = Time(() =>
            {
                client.Replace(uri, With($"{round} >= 0 and "));
                var verdicts = client.Verdicts(uri);
                Require(verdicts.Count > 0 && verdicts.All(next => (string)next["state"] is "proved" or "reachable"), "A proof failed.");
            });

            // An error ends the search for warnings, which would slow the fresh run down.
            client.Replace(uri, With("misspelt and "));
            timings.Add(new Timing(errors, verdict, Time(() => VerifyAfresh(path))));
        }

        client.Notify("textDocument/didClose", new { textDocument = new { uri } });
        return timings;
    }

    // In the arithmetic of the sample's project, which the server finds by itself.
    private static void VerifyAfresh(string path)
    {
        using var lola = Start("verify", path, "--arithmetic", "machine");
        lola.WaitForExit();
        Require(lola.ExitCode == 0, $"lola verify failed on {path}.");
    }

    private static Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "lola.dll"), .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    private static double Time(Action work)
    {
        Thread.Sleep(Pause);
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalMilliseconds;
    }

    private static void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new InvalidOperationException(complaint);
        }
    }

    private static void Print(string name, List<Timing> timings)
    {
        double Median(Func<Timing, double> of) => timings.Select(of).Order().ElementAtOrDefault(timings.Count / 2);
        var ratio = Median(timing => timing.Verdict / timing.Fresh);
        Console.WriteLine(
            $"{name, -18}{Median(timing => timing.Errors), 8:F1}{Median(timing => timing.Verdict), 9:F0}{Median(timing => timing.Fresh), 8:F0}{ratio, 7:F2}"
        );
    }

    private sealed record Timing(double Errors, double Verdict, double Fresh);
}
