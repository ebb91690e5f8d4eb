using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>Chooses how each range is kept up to date. Ranges that would keep the same state share it.</summary>
internal sealed class SlidingRanges(Fields fields, bool isTimed)
{
    // Up to here, the elements written out are faster than any bookkeeping. Saved states depend on it: see docs/saved-state.md.
    private const int MaxWrittenOut = 4;

    private readonly Dictionary<(Signal, int From, int To, Operator, int Delay, Value? Default), SlidingRange> known = [];
    private readonly List<SlidingRange> all = [];

    public IReadOnlyList<SlidingRange> All => all;

    /// <summary>Null for a range so short that it is written out.</summary>
    public SlidingRange? Of(Fold fold, int delay)
    {
        var constant = Constants.Of(fold.Default!);
        var hasCheapDefault = constant is not null || fold.Default is Access { Offset: 0 };
        if (fold.To - fold.From < MaxWrittenOut && fold.Signal.Type != ScalarType.Bool && hasCheapDefault)
        {
            return null;
        }

        var key = (fold.Signal, fold.From, fold.To, fold.Operator, delay, constant);
        if (!known.TryGetValue(key, out var range))
        {
            var isAhead = isTimed && fold.To < 0;
            range = Create(
                isAhead ? new Fold(fold.Signal, fold.From + 1, fold.To + 1, fold.Default!, fold.Operator, fold.Span) : fold,
                delay
            );
            range.IsAhead = isAhead;
            known[key] = range;
            all.Add(range);
        }

        return range;
    }

    // The loop is the definition of a fold, and so serves any operator that has no shortcut.
    private SlidingRange Create(Fold fold, int delay) =>
        fold.Operator switch
        {
            Operator.And or Operator.Or => new SlidingLogic(fold, delay, fields),
            Operator.Min or Operator.Max => new SlidingExtreme(fold, delay, fields),
            Operator.Add when fold.Type.IsInteger() => new SlidingSum(fold, delay, fields),
            var op when op.IsComparison() => new SlidingComparison(fold, delay, fields, isReadAtOnce: !isTimed),
            _ => new SlidingLoop(fold, delay, fields),
        };
}
