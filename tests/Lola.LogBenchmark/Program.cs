using System.Diagnostics;

namespace Lola.LogBenchmark;

/// <summary>Times <c>lola run</c> beside a program that only parses the same columns with the same library. Both are whole processes.</summary>
internal static class Program
{
    private const int Rounds = 5;

    private static readonly Workload[] Workloads =
    [
        new("flight", SampleLogs.WriteFlight, ParsingOnly.Flight),
        new("telemetry", SampleLogs.WriteTelemetry, ParsingOnly.Telemetry),
    ];

    private static void Main(string[] args)
    {
        switch (args)
        {
            case ["parse", var name, var log]:
                Console.WriteLine(Named(name).Parse(log));
                break;
            case ["write", var name, var log, var rows]:
                Named(name).Write(log, int.Parse(rows, provider: null));
                break;
            default:
                Array.ForEach(args.Length > 0 ? Array.ConvertAll(args, Named) : Workloads, CompareInNewFolder);
                break;
        }
    }

    private static Workload Named(string name) => Workloads.Single(workload => workload.Name == name);

    private static void CompareInNewFolder(Workload workload)
    {
        var folder = Directory.CreateTempSubdirectory("lola-benchmark-");
        try
        {
            Compare(workload, folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(Workload workload, string folder)
    {
        var small = Path.Combine(folder, "small.csv");
        var large = Path.Combine(folder, "large.csv");
        var page = Path.Combine(folder, "page.html");
        workload.Write(small, 1_000_000);
        workload.Write(large, 10_000_000);
        string[] run = [Beside("lola.dll"), "run", Beside($"{workload.Name}.lola")];
        (string Name, string[] Arguments)[] cases =
        [
            ("Sep, parsing only, 10M rows", [Beside("Lola.LogBenchmark.dll"), "parse", workload.Name, large]),
            ("`lola run`, 10M rows", [.. run, large]),
            ("`lola run`, 1M rows", [.. run, small]),
            ("`lola run --format csv`, 10M rows", [.. run, large, "--format", "csv"]),
            ("`lola run --report`, 1M rows", [.. run, small, "--report", page]),
        ];

        // The cases take turns, and each keeps its least time, so that other load falls on all alike.
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(cases, each => Measure(each.Arguments))).ToList();
        Console.WriteLine($"| {workload.Name}.lola | time | relative | CPU time | peak memory |\n| --- | --- | --- | --- | --- |");
        for (var i = 0; i < cases.Length; i++)
        {
            var seconds = rounds.Min(round => round[i].Seconds);
            var relative = seconds / rounds.Min(round => round[0].Seconds);
            var cpu = rounds.Min(round => round[i].Cpu);
            var megabytes = rounds.Max(round => round[i].Bytes) / 1e6;
            Console.WriteLine($"| {cases[i].Name} | {seconds:F2} s | {relative:F2} | {cpu:F2} s | {megabytes:F0} MB |");
        }

        Console.WriteLine($"\nThe report has {new FileInfo(page).Length / 1e6:F1} MB.\n");
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    private static (double Seconds, double Cpu, long Bytes) Measure(string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        var output = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var errors = process.StandardError.ReadToEndAsync();
        var cpu = 0.0;
        var peak = 0L;

        // A process that has ended has no figures left, so they are sampled while it runs.
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                cpu = process.TotalProcessorTime.TotalSeconds;
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (Exception ended) when (ended is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // The last sample stands.
            }
        }

        var seconds = clock.Elapsed.TotalSeconds;
        output.Wait();
        return process.ExitCode == 0 ? (seconds, cpu, peak) : throw new InvalidOperationException(errors.Result);
    }

    /// <summary>A specification, how to write a log for it, and how to only parse that log.</summary>
    private sealed record Workload(string Name, Action<string, int> Write, Func<string, double> Parse);
}
