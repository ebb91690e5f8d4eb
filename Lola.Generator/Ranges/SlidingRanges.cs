using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>Chooses how each range is kept up to date. Ranges that would keep the same state share one.</summary>
internal sealed class SlidingRanges(Fields fields)
{
    // Up to here, the elements written out are faster than any bookkeeping.
    private const int MaxWrittenOut = 4;

    private readonly Dictionary<(Signal, int From, int To, Operator, int Delay, Value? Default), SlidingRange> known = [];

    /// <summary>Null for a range so short that it is written out.</summary>
    public SlidingRange? Of(Fold fold, int delay)
    {
        var constant = Constants.Of(fold.Default!);
        if (
            fold.To - fold.From < MaxWrittenOut
            && fold.Signal.Type != ScalarType.Bool
            && (constant is not null || fold.Default is Access { Offset: 0 })
        )
        {
            return null;
        }

        var key = (fold.Signal, fold.From, fold.To, fold.Operator, delay, constant);
        return known.TryGetValue(key, out var range)
            ? range
            : known[key] = fold.Operator switch
            {
                Operator.And or Operator.Or => new SlidingLogic(fold, delay, fields),
                Operator.Min or Operator.Max => new SlidingExtreme(fold, delay, fields),
                Operator.Add when fold.Type.IsInteger() => new SlidingSum(fold, delay, fields),
                var op when op.IsComparison() => new SlidingComparison(fold, delay, fields),
                _ => new SlidingLoop(fold, delay, fields),
            };
    }
}
