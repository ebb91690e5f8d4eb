using CsCheck;

namespace Lola.Testing;

internal static class Seeded
{
    /// <summary>Checks the same cases in every run. CsCheck fixes the first iteration's seed only, so each case is a run of its own.</summary>
    public static void SampleSeeded<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        for (var index = 0; index < cases; index++)
        {
            generator.Sample(check, seed: new PCG(1, (ulong)index).ToString(), iter: 1, threads: 1);
        }
    }
}
