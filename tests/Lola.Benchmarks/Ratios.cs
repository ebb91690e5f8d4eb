using BenchmarkDotNet.Reports;

namespace Lola.Benchmarks;

/// <summary>Prints the medians and their ratios once more at the end, as docs/performance.md has them.</summary>
internal static class Ratios
{
    private static readonly (string Part, string Whole)[] Pairs =
    [
        ("CallStep", "CStep"), ("CallRun", "CRun"), ("Copilot", "CallStep"), ("Copilot", "CallRun"), ("CallRun", "CallStep"),
        (nameof(Reach.HundredThousand), nameof(Reach.Ten)), (nameof(Generation.FiveThousand), nameof(Generation.FiveHundred)),
    ];

    public static void Print(Summary summary)
    {
        var medians = summary.Reports.Where(report => report.Success)
            .ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics.Median);
        var ratios = Pairs.Where(pair => medians.ContainsKey(pair.Part) && medians.ContainsKey(pair.Whole))
            .Select(pair => $"{pair.Part}/{pair.Whole} {medians[pair.Part] / medians[pair.Whole]:F2}");
        Console.WriteLine($"{summary.BenchmarksCases[0].Descriptor.Type.Name}: {string.Join(", ", medians.Select(pair => $"{pair.Key} {pair.Value:F1} ns"))}\n    {string.Join(", ", ratios)}");
    }
}
