using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>A comparison between all neighbours, as a streak of pairs for which it holds.</summary>
internal sealed class SlidingComparison : SlidingRange
{
    private readonly Streak streak;
    private readonly Field? first;
    private readonly Field? last;

    /// <param name="isReadAtOnce">Whether it is only read after its update, in the same block of code.</param>
    public SlidingComparison(Fold fold, int delay, Fields fields, bool isReadAtOnce)
        : base(fold, delay, Value.Zero(fold.Signal.Type))
    {
        var heldBeforeStart = !HasConstantDefault || Operations.Compare(fold.Operator, Filler, Filler);
        var what = $"the newest two of {Label} compared";
        streak =
            isReadAtOnce && fold.Signal.Type.IsFloat() && fold.Operator is Operator.Equal or Operator.NotEqual
                ? new BranchingStreak(fields, Stem, what, Width - 1, heldBeforeStart)
                : Streak.Of(fields, Stem, what, Width - 1, heldBeforeStart);
        last = HasConstantDefault ? null : fields.Add(Stem + "Last", Filler, $"for {Label}: the newest element");
        first = !HasConstantDefault && fold.From < 0 ? fields.Add(Stem + "First", Filler, $"for {Label}: the trace's first element") : null;
    }

    public override IEnumerable<Sample> Samples => last is null ? [Newest, Previous] : [Newest];

    public override Sample OldestNeeded => last is null ? Previous : Newest;

    private Sample Previous => Newest with { Offset = Fold.To - 1 };

    public override IEnumerable<Statement> Update(StepFrame frame, StepValues signals)
    {
        var terms = frame.Terms;
        if (last is null)
        {
            return [streak.Update(frame, terms.Apply(Fold.Operator, Element(frame, signals, Previous), Element(frame, signals, Newest)))];
        }

        // No value is neutral here, so a pair with a gap counts as holding, and the elements beside the gaps are kept.
        var element = signals.Read(frame, Newest);
        var holds = terms.Apply(Fold.Operator, frame.Updating(last), element);
        var hasPair = frame.HasStarted(Newest.Lag + 1);
        var notEnded = HasNotEnded(frame, Newest);
        return
        [
            streak.Update(frame, terms.Apply(Operator.Implies, terms.And(hasPair, notEnded), holds)),
            frame.Assign(last, terms.If(notEnded, element, frame.Updating(last))),
            .. first is not null && frame.Phase == StepPhase.Edge
                ? [frame.Assign(first, terms.If(hasPair, frame.Updating(first), element))]
                : Array.Empty<Statement>(),
        ];
    }

    public override IEnumerable<SavedValues> Saved(StepFrame frame) =>
        [
            streak.Saved(frame),
            .. new[] { last, first }
                .OfType<Field>()
                .Select(field => SavedValues.Of(field) with { Exists = frame.HasPassed($"{Newest.Lag}") }),
        ];

    protected override Term Aggregate(StepFrame frame) => streak.IsFull(frame);

    protected override Term Mend(StepFrame frame, Gaps gaps)
    {
        var terms = frame.Terms;
        var type = Fold.Signal.Type;
        var name = $"GapsAre{Fold.Operator}";
        string Holds(string a, string b) => terms.Spell(Fold.Operator, type, a, b);
        var t = type.Keyword();
        string[] pairs =
        [
            $"((before < 2 && after < 2) || {Holds("gap", "gap")})",
            $"(before == 0 || before == width || {Holds("gap", "first")})",
            $"(after == 0 || after == width || {Holds("last", "gap")})",
        ];
        var source = Helpers.Method(
            "Whether the pairs of a range that have the default on one side or both compare.",
            $"bool {name}({t} gap, long before, long after, int width, {t} first, {t} last)",
            string.Join(" && ", pairs)
        );
        var call = terms.Helpers.Call(
            $"{name}({{0}}, {{1}}, {{2}}, {Width}, {frame.NameOf(first ?? last!)}, {frame.NameOf(last!)})",
            source
        );
        var reached = terms.Or(gaps.AnyBefore, terms.And(Aggregate(frame), gaps.AnyAfter));
        return terms.If(
            reached,
            terms.And(terms.Of(call, ScalarType.Bool, gaps.Default, gaps.Before, gaps.After), Aggregate(frame)),
            Aggregate(frame)
        );
    }
}
