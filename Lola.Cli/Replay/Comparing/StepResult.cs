namespace Lola.Cli.Replay.Comparing;

/// <summary>What a step gave.</summary>
/// <param name="Values">For each output signal its bits; null if it has no value.</param>
/// <param name="Firings">The numbers of the triggers that fired.</param>
internal sealed record StepResult(long?[] Values, List<int> Firings)
{
    public bool IsEmpty => Firings.Count == 0 && Array.TrueForAll(Values, value => value is null);
}
