using System.Diagnostics;
using System.Reflection;
using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>Times a class's benchmarks in turns and keeps the least time of each. On a busy machine these ratios hold where BenchmarkDotNet's do not.</summary>
internal static class Interleaved
{
    // The JIT compiler takes 60 calls to reach its final code.
    private const int Rounds = 150;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(8);

    private static readonly (string Part, string Whole)[] Ratios =
    [
        ("CallStep", "CStep"),
        ("CallRun", "CRun"),
        ("Copilot", "CallStep"),
        ("Copilot", "CallRun"),
        ("CallRun", "CallStep"),
        (nameof(Reach.HundredThousand), nameof(Reach.Ten)),
        (nameof(Unreached.AmongMany), nameof(Unreached.Alone)),
        (nameof(Pack.Arrays), nameof(Pack.WrittenOut)),
        (nameof(Generation.FiveThousand), nameof(Generation.FiveHundred)),
    ];

    public static void Run(Type type)
    {
        var instance = Activator.CreateInstance(type);
        type.GetMethods().FirstOrDefault(method => method.IsDefined(typeof(GlobalSetupAttribute)))?.Invoke(instance, null);
        var times = type.GetMethods()
            .Where(method => method.IsDefined(typeof(BenchmarkAttribute)))
            .ToDictionary(method => method, _ => new List<double>());
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (method, taken) in times.Where(pair => pair.Value.Sum() < Budget.TotalNanoseconds))
            {
                var start = Stopwatch.GetTimestamp();
                method.Invoke(instance, null);
                taken.Add(Stopwatch.GetElapsedTime(start).TotalNanoseconds);
            }
        }

        var least = times.ToDictionary(
            pair => pair.Key.Name,
            pair => pair.Value.Min() / pair.Key.GetCustomAttribute<BenchmarkAttribute>().OperationsPerInvoke
        );
        var ratios = Ratios
            .Where(pair => least.ContainsKey(pair.Part) && least.ContainsKey(pair.Whole))
            .Select(pair => $"{pair.Part}/{pair.Whole} {least[pair.Part] / least[pair.Whole]:F2}");
        Console.WriteLine(
            $"{type.Name}: {string.Join(", ", least.Select(pair => $"{pair.Key} {pair.Value:N1} ns"))}\n    {string.Join(", ", ratios)}"
        );
    }
}
