using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>A finite run's inputs: one row per event, one column per <see cref="Specification.InputSignals"/>.</summary>
internal sealed class Trace(IReadOnlyList<Value[]> rows)
{
    public IReadOnlyList<Value[]> Rows { get; } = rows;

    public int Length => Rows.Count;
}
