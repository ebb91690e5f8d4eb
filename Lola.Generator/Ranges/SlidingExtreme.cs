using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>
/// <c>min</c> or <c>max</c> in four comparisons at every step, so that no step is slow. The steps are cut into blocks of half
/// the width. The range is then the start of the current block, all of the one before, and the end of the one before that.
/// While a block fills, the one before is turned from back to front into the extremes of its ends.
/// </summary>
internal sealed class SlidingExtreme : SlidingRange
{
    private readonly Field ring,
        filled,
        head,
        whole,
        tail;

    public SlidingExtreme(Fold fold, int delay, Fields fields)
        : base(fold, delay, NeutralOf(fold))
    {
        var (stem, extreme) = ($"{Stem}{fold.Operator}", $"for {Label}: the {fold.Operator.ToString().ToLowerInvariant()} of");
        ring = fields.AddRing(stem + "Ends", Filler, $"{extreme} each end of a block of {Width / 2}", Width);
        filled = fields.Add(
            stem + "Filled",
            Value.Integer(ScalarType.Int64, (Width / 2) - 1),
            $"for {Label}: the newest element's place in its block"
        );
        head = fields.Add(stem + "Head", Filler, $"{extreme} this block so far");
        whole = fields.Add(stem + "Whole", Filler, $"{extreme} the block before");
        tail = fields.Add(stem + "Tail", Filler, $"{extreme} that block's end");
    }

    public override IEnumerable<Statement> Update(Frame frame, Signals signals)
    {
        var (element, place) = (Element(frame, signals, Newest), frame.NameOf(filled));
        var mirror = $"(2 * {place} + 1)";
        return
        [
            new(
                $$"""
                if (++{{place}} == {{Width / 2}})
                {
                    {{place}} = 0;
                    {{frame.NameOf(whole)}} = {{frame.NameOf(head)}};
                    {{frame.NameOf(head)}} = {{frame.NameOf(tail)}} = {{CSharp.Literal(NeutralOf(Fold))}};
                }

                """
            ),
            new("{0} = {1};", frame.Slot(ring), element),
            frame.Assign(head, Pick(frame, element, frame.Updating(head))),
            new(
                $"{{0}} = {frame.NameOf(tail)} = {{1}};",
                frame.Slot(ring, mirror),
                Pick(frame, frame.Slot(ring, mirror), frame.Updating(tail))
            ),
        ];
    }

    protected override Term Aggregate(Frame frame) =>
        Pick(frame, frame.At(ring, Width - 1), Pick(frame, frame.Read(head), frame.Read(whole)));

    protected override Term Mend(Frame frame, Gaps gaps) =>
        frame.Terms.If(frame.Terms.Or(gaps.AnyBefore, gaps.AnyAfter), Pick(frame, Aggregate(frame), gaps.Default), Aggregate(frame));

    private static Value NeutralOf(Fold fold) =>
        fold.Type.IsFloat()
            ? Value.Float(fold.Type, fold.Operator == Operator.Min ? double.PositiveInfinity : double.NegativeInfinity)
            : Value.Integer(fold.Type, fold.Operator == Operator.Min ? fold.Type.Greatest() : fold.Type.Least());

    private Term Pick(Frame frame, Term a, Term b) => frame.Terms.Apply(Fold.Operator, a, b);
}
