using System.Collections;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Verifier.Invariants;

/// <summary>The positions of some runs that meet a goal's assumptions. What fails on one of them is no invariant.</summary>
internal sealed class Samples(IEnumerable<Evaluator> runs)
{
    private readonly List<(Evaluator Run, int Position)> all =
    [
        .. runs.SelectMany(run => Enumerable.Range(0, run.Trace.Length).Select(position => (run, position))),
    ];

    private readonly Dictionary<IQuantity, List<Rational?>> values = [];

    public int Count => all.Count;

    public bool Satisfy(Expr condition) => all.TrueForAll(sample => sample.Run.Holds(condition, sample.Position));

    public BitArray Truth(Expr condition) => new([.. all.Select(sample => sample.Run.Holds(condition, sample.Position))]);

    public Value? FirstValue(Expr expr) => all is [var (run, position), ..] ? run.Evaluate(expr, position) : null;

    /// <summary>Whether a sample is the next position after the one before it.</summary>
    public bool Continues(int sample) => all[sample].Position > 0;

    /// <summary>For each sample; null where it is not finite.</summary>
    public List<Rational?> ValuesOf(IQuantity quantity)
    {
        if (!values.TryGetValue(quantity, out var known))
        {
            values[quantity] = known = all.ConvertAll(sample => quantity.ValueAt(sample.Run, sample.Position));
        }

        return known;
    }

    /// <summary>For each sample; null where one is not finite.</summary>
    public IEnumerable<Rational[]?> States(IReadOnlyList<IQuantity> coordinates)
    {
        var columns = coordinates.Select(ValuesOf).ToList();
        return Enumerable
            .Range(0, Count)
            .Select(row => columns.Exists(column => column[row] is null) ? null : columns.Select(column => column[row]!.Value).ToArray());
    }
}
