using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>A product, a difference or a float sum: a loop from the left, since the order decides the result.</summary>
internal sealed class SlidingLoop : SlidingRange
{
    private readonly Field ring;

    public SlidingLoop(Fold fold, int delay, Fields fields)
        : base(fold, delay, Value.Zero(fold.Type)) => ring = fields.AddRing(Stem + "Range", Filler, $"the elements of {Label}", Width);

    public override IEnumerable<Statement> Update(StepFrame frame, StepValues signals) =>
        [new("{0} = {1};", frame.Slot(ring), Element(frame, signals, Newest))];

    public override IEnumerable<SavedValues> Saved(StepFrame frame) =>
        [SavedValues.Several(SavedWidth, i => frame.Saved(ring, CSharp.Sum(1, i)))];

    protected override Term Aggregate(StepFrame frame) => Loop(frame, "", i => $"ring[(first + {i}) & mask]");

    protected override Term Mend(StepFrame frame, Gaps gaps)
    {
        var terms = frame.Terms;
        var gap = terms.If(terms.Or(gaps.AnyBefore, gaps.AnyAfter), gaps.Default, terms.Constant(Filler));
        var parameters = $", {Fold.Type.Keyword()} gap, long before, long after";
        return Loop(
            frame,
            parameters,
            i => $"({i} < before || {i} >= width - after ? gap : ring[(first + {i}) & mask])",
            gap,
            gaps.Before,
            gaps.After
        );
    }

    private Term Loop(StepFrame frame, string parameters, Func<string, string> element, params Term[] arguments)
    {
        var terms = frame.Terms;
        var t = Fold.Type.Keyword();
        var name = $"{Fold.Operator}All";
        var source = $$"""
            /// <summary>Folds a ring's elements from the oldest on.</summary>
            public static {{t}} {{name}}({{t}}[] ring, int width, long first{{parameters}})
            {
                long mask = ring.Length - 1;
                {{t}} result = {{element("0")}};
                for (int i = 1; i < width; i++)
                {
                    result = unchecked({{terms.Spell(Fold.Operator, Fold.Type, "result", element("i"))}});
                }

                return result;
            }
            """;
        var holes = string.Concat(arguments.Select((_, i) => $", {{{i + 1}}}"));
        return terms.Of(
            terms.Helpers.Call($"{name}({frame.NameOf(ring)}, {Width}, {{0}}{holes})", source),
            Fold.Type,
            [frame.Position(Width - 1), .. arguments]
        );
    }
}
