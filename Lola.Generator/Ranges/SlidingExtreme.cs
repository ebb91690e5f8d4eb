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
    private readonly Field ring;
    private readonly Field filled;
    private readonly Field head;
    private readonly Field whole;
    private readonly Field tail;

    public SlidingExtreme(Fold fold, int delay, Fields fields)
        : base(fold, delay, NeutralOf(fold))
    {
        var stem = $"{Stem}{fold.Operator}";
        var extreme = $"for {Label}: the {fold.Operator.ToString().ToLowerInvariant()} of";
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

    public override IEnumerable<Statement> Update(StepFrame frame, StepValues signals)
    {
        var element = Element(frame, signals, Newest);
        var place = frame.NameOf(filled);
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

    /// <summary>The extreme of the newest element, of the newest two, and so on. They are put back as if a block had just filled.</summary>
    public override IEnumerable<SavedValues> Saved(StepFrame frame)
    {
        SavedValues At(string i)
        {
            var element = frame.Saved(ring, CSharp.Sum(1, i));
            var wider = Pick(frame, Term.Mutable("extreme", Fold.Type), Term.Mutable(element.Read, Fold.Type));
            var write = $"{element.Write} if ({i} == {(Width / 2) - 1}) {head.Name} = {whole.Name} = value;";
            return new(Fold.Type, $"extreme = {frame.Terms.Helpers.Spell(wider)}", write)
            {
                Local = $"{Fold.Type.Keyword()} extreme = {CSharp.Literal(NeutralOf(Fold))};",
            };
        }

        return [SavedValues.Several(SavedWidth, At)];
    }

    protected override Term Aggregate(StepFrame frame) =>
        Pick(frame, frame.At(ring, Width - 1), Pick(frame, frame.Read(head), frame.Read(whole)));

    protected override Term Mend(StepFrame frame, Gaps gaps) =>
        frame.Terms.If(frame.Terms.Or(gaps.AnyBefore, gaps.AnyAfter), Pick(frame, Aggregate(frame), gaps.Default), Aggregate(frame));

    private static Value NeutralOf(Fold fold)
    {
        var isMin = fold.Operator == Operator.Min;
        if (fold.Type.IsFloat())
        {
            return Value.Float(fold.Type, isMin ? double.PositiveInfinity : double.NegativeInfinity);
        }

        return Value.Integer(fold.Type, isMin ? fold.Type.Greatest() : fold.Type.Least());
    }

    private Term Pick(StepFrame frame, Term a, Term b) => frame.Terms.Apply(Fold.Operator, a, b);
}
