using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>A cell that says what an output should be.</summary>
/// <param name="Column">The cell's place in its row, from 1.</param>
/// <param name="Output">The signal that it is about.</param>
/// <param name="Bits">Null if the output should have no value.</param>
internal readonly record struct ExpectedValue(int Column, Signal Output, long? Bits);

/// <summary>A cell that says which triggers should fire.</summary>
/// <param name="Column">The cell's place in its row, from 1.</param>
/// <param name="Numbers">In rising order.</param>
internal sealed record ExpectedFirings(int Column, IReadOnlyList<int> Numbers);

/// <summary>What one row of a log expects, for <c>lola test</c>.</summary>
/// <param name="Row">Its line.</param>
/// <param name="Values">Its cells under outputs' names that are not empty.</param>
/// <param name="Firings">Null if it does not say.</param>
internal sealed record Expectation(long Row, IReadOnlyList<ExpectedValue> Values, ExpectedFirings? Firings)
{
    /// <summary>The position that it is about, or in a timed run the nanoseconds; null for its own row's.</summary>
    public long? Place { get; init; }
}
