using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary><c>and</c> as a streak of true elements, <c>or</c> as the lack of a streak of false ones.</summary>
internal sealed class SlidingLogic : SlidingRange
{
    private readonly Streak streak;

    public SlidingLogic(Fold fold, int delay, Fields fields)
        : base(fold, delay, Value.Bool(fold.Operator == Operator.And)) =>
        streak = Streak.Of(fields, Stem, $"{Label} took in {Value.Bool(IsAnd)}", Width, Filler.AsBool == IsAnd);

    private bool IsAnd => Fold.Operator == Operator.And;

    public override IEnumerable<Statement> Update(StepFrame frame, StepValues signals)
    {
        var element = Element(frame, signals, Newest);
        return [streak.Update(frame, IsAnd ? element : frame.Terms.Not(element))];
    }

    public override IEnumerable<SavedValues> Saved(StepFrame frame) => [streak.Saved(frame)];

    protected override Term Aggregate(StepFrame frame) => IsAnd ? streak.IsFull(frame) : streak.IsBroken(frame);

    protected override Term Mend(StepFrame frame, Gaps gaps)
    {
        var terms = frame.Terms;
        var reached = terms.Or(gaps.AnyBefore, terms.And(streak.IsFull(frame), gaps.AnyAfter));
        return terms.If(reached, terms.Apply(Fold.Operator, gaps.Default, Aggregate(frame)), Aggregate(frame));
    }
}
