using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>Tells whether something has held in each of the last steps.</summary>
internal abstract class Streak
{
    public static Streak Of(Fields fields, string stem, string what, int length, bool heldBeforeStart) =>
        length > Bits.Capacity
            ? new CountedStreak(fields, stem, what, length, heldBeforeStart)
            : new BitStreak(fields, stem, what, length, heldBeforeStart);

    public abstract Statement Update(StepFrame frame, Term holds);

    public abstract Term IsFull(StepFrame frame);

    /// <summary>The number of the last steps in which it has held, up to the streak's length.</summary>
    public abstract SavedValues Saved(StepFrame frame);

    public virtual Term IsBroken(StepFrame frame) => frame.Terms.Not(IsFull(frame));
}

/// <summary>A short streak, as a bit for each step in which it did not hold.</summary>
internal sealed class BitStreak(Fields fields, string stem, string what, int length, bool heldBeforeStart) : Streak
{
    private readonly Bits breaks = new(fields, stem + "Breaks", $"a bit for each step, clear if {what}", length, !heldBeforeStart);

    public override Statement Update(StepFrame frame, Term holds) => breaks.Push(frame, frame.Terms.Not(holds));

    public override Term IsFull(StepFrame frame) => breaks.Test(frame, "==");

    public override SavedValues Saved(StepFrame frame) => breaks.SavedStreak(frame.Terms.Helpers);

    public override Term IsBroken(StepFrame frame) => breaks.Test(frame, "!=");
}

/// <summary>A streak of any length, as a count.</summary>
internal class CountedStreak(Fields fields, string stem, string what, int length, bool heldBeforeStart) : Streak
{
    protected Field Count { get; } =
        fields.Add(stem + "Streak", Value.Integer(ScalarType.Int64, heldBeforeStart ? length : 0), $"steps in a row in which {what}");

    public override Statement Update(StepFrame frame, Term holds)
    {
        var terms = frame.Terms;
        var keep = terms.Apply(Operator.Negate, terms.Apply(Operator.Cast, Count.Type, terms.Logic.ToBit(holds)));
        return frame.Assign(Count, terms.Apply(Operator.BitAnd, terms.Apply(Operator.Add, frame.Updating(Count), terms.Int64(1)), keep));
    }

    public override Term IsFull(StepFrame frame) =>
        frame.Terms.Apply(Operator.GreaterOrEqual, frame.Read(Count), frame.Terms.Int64(length));

    public override SavedValues Saved(StepFrame frame) =>
        new(ScalarType.Int32, $"(int){CSharp.Math}.Min({Count.Name}, {length})", $"{Count.Name} = value;");
}

/// <summary>A count for something that nearly always or nearly never holds, where a branch is cheaper than arithmetic.</summary>
internal sealed class BranchingStreak : CountedStreak
{
    private readonly Fields fields;
    private readonly string isFull;
    private readonly int length;

    public BranchingStreak(Fields fields, string stem, string what, int length, bool heldBeforeStart)
        : base(fields, stem, what, length, heldBeforeStart)
    {
        this.fields = fields;
        this.length = length;
        isFull = fields.Scratch(stem + "Holds", ScalarType.Bool);
    }

    public override Statement Update(StepFrame frame, Term holds)
    {
        var count = frame.NameOf(Count);
        return new(
            $"{fields.Declare(isFull, ScalarType.Bool)} = false;\nif ({{0}}) {isFull} = ++{count} >= {length}; else {count} = 0;",
            holds
        );
    }

    public override Term IsFull(StepFrame frame) => frame.Terms.Variable(isFull, ScalarType.Bool);
}
