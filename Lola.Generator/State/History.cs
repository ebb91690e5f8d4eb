using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>A signal's values of earlier steps. At the start of a trace all of them are <see cref="Preload"/>.</summary>
internal abstract class History(Value preload)
{
    public Value Preload => preload;

    /// <summary>The value of <paramref name="age"/> steps ago, from 1.</summary>
    public abstract Term Read(StepFrame frame, int age);

    /// <summary>Takes in this step's value, after everything has read the old ones.</summary>
    public abstract IEnumerable<Statement> Push(StepFrame frame, Term value);

    /// <summary>Some values between steps, newest first, from the one of <paramref name="age"/> steps ago.</summary>
    /// <param name="exists">Whether the value with an index among these exists.</param>
    public abstract IEnumerable<SavedValues> Saved(StepFrame frame, int age, int count, Func<string, string?> exists);
}

/// <summary>A few values, each in a field of its own.</summary>
internal sealed class ShiftedHistory(Fields fields, Signal signal, int depth, Value preload) : History(preload)
{
    private readonly Field[] values =
    [
        .. Enumerable.Range(1, depth).Select(age => fields.Add($"{Fields.StemOf(signal)}Back{age}", preload, $"{signal.Name}, {age} back")),
    ];

    public override Term Read(StepFrame frame, int age) => frame.Read(values[age - 1]);

    public override IEnumerable<Statement> Push(StepFrame frame, Term value) =>
        Enumerable.Range(0, values.Length).Reverse().Select(i => frame.Assign(values[i], i == 0 ? value : frame.Read(values[i - 1])));

    public override IEnumerable<SavedValues> Saved(StepFrame frame, int age, int count, Func<string, string?> exists) =>
        values.Skip(age - 1).Take(count).Select((field, i) => SavedValues.Of(field) with { Exists = exists($"{i}") });
}

/// <summary>A few Bools in one word.</summary>
internal sealed class BitHistory(Fields fields, Signal signal, int depth, Value preload) : History(preload)
{
    private readonly Bits bits = new(fields, Fields.StemOf(signal) + "Back", $"{signal.Name}, a bit for each step", depth, preload.AsBool);

    public override Term Read(StepFrame frame, int age) => bits.Read(frame, age - 1);

    public override IEnumerable<Statement> Push(StepFrame frame, Term value) => [bits.Push(frame, value)];

    public override IEnumerable<SavedValues> Saved(StepFrame frame, int age, int count, Func<string, string?> exists) =>
        [SavedValues.Several(count, i => bits.Saved(CSharp.Sum(age - 1, i)) with { Exists = exists(i) })];
}

/// <summary>Any number of values in a ring, at a cost that does not depend on the number.</summary>
internal sealed class RingHistory(Fields fields, Signal signal, int depth, Value preload) : History(preload)
{
    private readonly Field ring = fields.AddRing(Fields.StemOf(signal) + "Ring", preload, $"{signal.Name}, up to {depth} back", depth);

    public override Term Read(StepFrame frame, int age) => frame.At(ring, age);

    public Term Read(StepFrame frame, Term age) => frame.At(ring, age);

    public override IEnumerable<Statement> Push(StepFrame frame, Term value) => [new("{0} = {1};", frame.Slot(ring), value)];

    public override IEnumerable<SavedValues> Saved(StepFrame frame, int age, int count, Func<string, string?> exists) =>
        [SavedValues.Several(count, i => frame.Saved(ring, CSharp.Sum(age, i)) with { Exists = exists(i) })];
}
