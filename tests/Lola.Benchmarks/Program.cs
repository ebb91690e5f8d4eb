using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Lola.Benchmarks;
using Perfolizer.Horology;

Type[] benchmarks =
[
    typeof(ImuRace),
    typeof(InterlockRace),
    typeof(BatteryRace),
    typeof(DroneRace),
    typeof(Reach),
    typeof(WindowLength),
    typeof(Unreached),
    typeof(Pack),
    typeof(Stateless),
    typeof(Generation),
];
if (args is ["--interleaved", .. var names])
{
    Array.ForEach(Array.FindAll(benchmarks, type => names.Length == 0 || names.Contains(type.Name)), Interleaved.Run);
    return 0;
}

// One process and short iterations keep the whole run within three minutes.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(120))
    .WithWarmupCount(8)
    .WithIterationCount(12);
var config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(new MemoryDiagnoser(new(displayGenColumns: false)))
    .AddColumn(StatisticColumn.Median);
var summaries = BenchmarkSwitcher.FromTypes(benchmarks).Run(args.Length > 0 ? args : ["--filter", "*"], config);
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
