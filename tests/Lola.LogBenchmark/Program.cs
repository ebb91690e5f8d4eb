using System.Diagnostics;
using nietras.SeparatedValues;

namespace Lola.LogBenchmark;

/// <summary>Times <c>lola run</c> beside a program that only parses the same columns with the same library. Both are whole processes.</summary>
internal static class Program
{
    private const int Rounds = 5;

    private static void Main(string[] args)
    {
        switch (args)
        {
            case ["parse", var log]:
                Console.WriteLine(ParseOnly(log));
                break;
            case ["write", var log, var rows]:
                FlightLog.Write(log, int.Parse(rows, provider: null));
                break;
            default:
                var folder = Directory.CreateTempSubdirectory("lola-benchmark-");
                try
                {
                    Compare(folder.FullName);
                }
                finally
                {
                    folder.Delete(recursive: true);
                }

                break;
        }
    }

    private static double ParseOnly(string path)
    {
        using var reader = Sep.New(',').Reader().FromFile(path);
        double sum = 0;
        foreach (var row in reader)
        {
            sum +=
                row[0].Parse<double>()
                + row[1].Parse<float>()
                + row[2].Parse<float>()
                + row[3].Parse<float>()
                + row[4].Parse<byte>()
                + row[5].Parse<long>()
                + (row[6].Parse<bool>() ? 1 : 0);
        }

        return sum;
    }

    private static void Compare(string folder)
    {
        var (small, large, page) = (
            Path.Combine(folder, "small.csv"),
            Path.Combine(folder, "large.csv"),
            Path.Combine(folder, "page.html")
        );
        FlightLog.Write(small, 1_000_000);
        FlightLog.Write(large, 10_000_000);
        string[] run = [Beside("lola.dll"), "run", Beside("flight.lola")];
        (string Name, string[] Arguments)[] cases =
        [
            ("Sep, parsing only, 10M rows", [Beside("Lola.LogBenchmark.dll"), "parse", large]),
            ("`lola run`, 10M rows", [.. run, large]),
            ("`lola run`, 1M rows", [.. run, small]),
            ("`lola run --format csv`, 10M rows", [.. run, large, "--format", "csv"]),
            ("`lola run --report`, 1M rows", [.. run, small, "--report", page]),
        ];

        // The cases take turns, and each keeps its least time, so that other load falls on all alike.
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(cases, each => Measure(each.Arguments))).ToList();
        Console.WriteLine("| case | time | relative | CPU time | peak memory |\n| --- | --- | --- | --- | --- |");
        for (var i = 0; i < cases.Length; i++)
        {
            var seconds = rounds.Min(round => round[i].Seconds);
            Console.WriteLine(
                $"| {cases[i].Name} | {seconds:F2} s | {seconds / rounds.Min(round => round[0].Seconds):F2} | {rounds.Min(round => round[i].Cpu):F2} s | {rounds.Max(round => round[i].Bytes) / 1e6:F0} MB |"
            );
        }

        Console.WriteLine($"\nThe report has {new FileInfo(page).Length / 1e6:F1} MB.");
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    private static (double Seconds, double Cpu, long Bytes) Measure(string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        var (output, errors) = (process.StandardOutput.BaseStream.CopyToAsync(Stream.Null), process.StandardError.ReadToEndAsync());
        var (cpu, peak) = (0.0, 0L);

        // A process that has ended has no figures left, so they are sampled while it runs.
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                (cpu, peak) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peak, process.PeakWorkingSet64));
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
}
