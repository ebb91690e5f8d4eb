using Lola.Generator.Settings;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>Classes of seeded random files. LOLA_FUZZ_RUNS sets their number in each test, for a long run.</summary>
internal static class RandomMonitors
{
    private const int FilesInOneAssembly = 40;

    public static void ForEach(int usual, Func<Random, string> write, Action<CompiledMonitor, Random> check, bool forNet8 = true)
    {
        foreach (var seeds in Enumerable.Range(0, Switches.FuzzRuns(usual)).Chunk(FilesInOneAssembly))
        {
            var sources = Array.ConvertAll(seeds, seed => new Random(seed));
            var requests = sources.Select(random => (Specifications.Parse(write(random)), ChooseChecks(random)));
            foreach (var (monitor, random) in CompiledMonitor.Of([.. requests], forNet8).Zip(sources))
            {
                check(monitor, random);
            }
        }
    }

    private static RuntimeChecks ChooseChecks(Random random) =>
        random.OneIn(4) ? random.Pick(Enum.GetValues<RuntimeChecks>()) : RuntimeChecks.All;
}
