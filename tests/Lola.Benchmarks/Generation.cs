using BenchmarkDotNet.Attributes;
using Lola.Core;
using Lola.Core.Text;
using Lola.Generator.Emission;
using Lola.Generator.Settings;

namespace Lola.Benchmarks;

/// <summary>Checking a file and writing its class, for a pipeline of streams and one ten times as long.</summary>
public class Generation
{
    private readonly string small = Pipeline(500),
        large = Pipeline(5_000);

    // Ten at a time, so that a sample holds as many garbage collections as one of the large file.
    [Benchmark(Baseline = true, OperationsPerInvoke = 10)]
    public int FiveHundred() => Enumerable.Repeat(small, 10).Sum(text => Generate(text).Length);

    [Benchmark]
    public string FiveThousand() => Generate(large);

    private static string Pipeline(int streams) =>
        "input s0: Float64\n"
        + string.Concat(
            Enumerable
                .Range(1, streams)
                .Select(i =>
                    $"output s{i} := if s{i - 1} > {i}.5 then s{i}[-1, 0.0] else 0.5 * (s{i - 1} + s{i - 1}[-2, s0])\n"
                    + (i % 10 == 0 ? $"trigger s{i} > 1.0\n" : "")
                )
        );

    private static string Generate(string text) =>
        MonitorWriter.Write(Compilation.Of(new SourceFile("pipeline.lola", text)).Specification, new MonitorOptions("PipelineMonitor"));
}
