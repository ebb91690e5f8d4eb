namespace Lola.Core.Kernel;

/// <summary>Joins many operands without making an expression too high.</summary>
internal static class Chains
{
    private const int Run = 256;

    /// <summary>From the left, in runs of 256 whose results are then joined from the left.</summary>
    public static T Fold<T>(IReadOnlyList<T> operands, Func<T, T, T> join)
    {
        var runs = Enumerable.Range(0, ((operands.Count - 1) / Run) + 1);
        return runs.Select(run => operands.Skip(run * Run).Take(Run).Aggregate(join)).Aggregate(join);
    }
}
