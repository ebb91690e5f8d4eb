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

    public override Sample OldestNeeded => IsAhead ? Leaving : Newest with { Offset = Fold.From };

    private Sample Leaving => Newest with { Offset = Fold.From - 1 };

    public override IEnumerable<Statement> Update(StepFrame frame, StepValues signals)
    {
        var change = frame.Terms.Apply(Operator.Subtract, Element(frame, signals, Newest), Element(frame, signals, Leaving));
        return [frame.Assign(sum, frame.Terms.Apply(Operator.Add, frame.Updating(sum), change))];
    }

    public override IEnumerable<SavedValues> Saved(StepFrame frame) => [];

    // The element that leaves next may not have been saved. Whatever its place holds is added here and subtracted then.
    public override IEnumerable<string> Rebuild(StepFrame frame, Histories histories)
    {
        string? Exists(string i) => frame.WasInside(CSharp.Sum(Newest.Lag, i));

        yield return $"{sum.Name} = 0;";
        foreach (var values in histories[Signal]!.Saved(frame, histories.AgeOf(Newest) + 1, Width, Exists))
        {
            yield return values.ForEach($"{sum.Name} += {values.Exists} ? {values.Read} : {CSharp.Literal(Filler)};");
        }
    }

    protected override Term Aggregate(StepFrame frame) => frame.Read(sum);

    protected override Term Mend(StepFrame frame, Gaps gaps)
    {
        var terms = frame.Terms;
        var count = terms.Apply(Operator.Cast, Fold.Type, terms.Apply(Operator.Add, gaps.Before, gaps.After));
        var mended = terms.Apply(Operator.Add, Aggregate(frame), terms.Apply(Operator.Multiply, count, gaps.Default));
        return terms.If(terms.Or(gaps.AnyBefore, gaps.AnyAfter), mended, Aggregate(frame));
    }
}
