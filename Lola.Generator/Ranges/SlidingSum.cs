using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>An integer sum: adds what enters and subtracts what leaves, which is exact since integers wrap.</summary>
internal sealed class SlidingSum : SlidingRange
{
    private readonly Field sum;

    public SlidingSum(Fold fold, int delay, Fields fields)
        : base(fold, delay, Value.Zero(fold.Type)) =>
        sum = fields.Add(Stem + "Sum", Value.Integer(fold.Type, Filler.AsInteger * Width), $"the sum of {Label}");

    public override IEnumerable<Sample> Samples => [Newest, Leaving];

    private Sample Leaving => Newest with { Offset = Fold.From - 1 };

    public override IEnumerable<Statement> Update(Frame frame, Signals signals)
    {
        var change = frame.Terms.Apply(Operator.Subtract, Element(frame, signals, Newest), Element(frame, signals, Leaving));
        return [frame.Assign(sum, frame.Terms.Apply(Operator.Add, frame.Updating(sum), change))];
    }

    protected override Term Aggregate(Frame frame) => frame.Read(sum);

    protected override Term Mend(Frame frame, Gaps gaps)
    {
        var terms = frame.Terms;
        var count = terms.Apply(Operator.Cast, Fold.Type, terms.Apply(Operator.Add, gaps.Before, gaps.After));
        var mended = terms.Apply(Operator.Add, Aggregate(frame), terms.Apply(Operator.Multiply, count, gaps.Default));
        return terms.If(terms.Or(gaps.AnyBefore, gaps.AnyAfter), mended, Aggregate(frame));
    }
}
