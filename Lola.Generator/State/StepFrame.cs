using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>The three versions of a step.</summary>
internal enum StepPhase
{
    /// <summary>Near the start or past the end of the trace, where positions may be missing; and every step of a timed class.</summary>
    Edge,

    /// <summary>Everywhere else: nothing is tested.</summary>
    Steady,

    /// <summary>As <see cref="Steady"/>, with the state in locals.</summary>
    Batch,
}

/// <summary>How one version of a step reaches the state.</summary>
/// <param name="step">The variable that counts steps from 0. In a timed class it counts those of one clock.</param>
/// <param name="length">The variable with the trace's length, which is the greatest number until the end; null if nothing is delayed.</param>
internal sealed class StepFrame(StepPhase phase, TermFactory terms, string step, string? length)
{
    /// <summary>Stands in for the step where all the past that is read exists from the start.</summary>
    public const string Endless = "long.MaxValue";

    private const string Element = $$"""
        /// <summary>An element of a ring. The index is masked already.</summary>
        {{Helpers.Inline}}
        public static ref T At<T>(T[] ring, long index)
        {
        {{Helpers.IfModern}}
            return ref {{Helpers.Unsafe}}.Add(ref {{Helpers.MemoryMarshal}}.GetArrayDataReference(ring), (global::System.IntPtr)index);
        #else
            return ref ring[index];
        #endif
        }
        """;

    public StepPhase Phase => phase;

    public TermFactory Terms => terms;

    public Term Step => terms.Variable(step, ScalarType.Int64);

    /// <summary>Whether the event is an <c>Input</c>, and not in parameters.</summary>
    public bool ReadsInput { get; init; }

    /// <summary>The frame that the step before had.</summary>
    public StepFrame Earlier => new(phase, terms, $"({step} - 1)", length);

    public string NameOf(Field field) => phase == StepPhase.Batch ? field.Local : field.Name;

    /// <summary>A field that is read on one side only of its update.</summary>
    public Term Read(Field field) => terms.Variable(NameOf(field), field.Type);

    /// <summary>A field within its own update.</summary>
    public Term Updating(Field field) => Term.Mutable(NameOf(field), field.Type);

    public Statement Assign(Field field, Term value) => new($"{NameOf(field)} = {{0}};", value);

    /// <summary>A ring's element for the step that was <paramref name="age"/> steps ago.</summary>
    public Term At(Field ring, int age) => terms.Of(ElementForm(ring, $"({step} - {age})"), ring.Type);

    public Term At(Field ring, Term age) =>
        terms.Of(ElementForm(ring, $"({step} - {{0}})") with { OfOperands = Tightness.Multiplicative }, ring.Type, age);

    /// <summary>A ring's element between steps. The last step's has the age 1.</summary>
    public SavedValues Saved(Field ring, string age)
    {
        var element = $"{ring.Name}[({step} - ({age})) & {ring.Length - 1}]";
        return new(ring.Type, element, $"{element} = value;");
    }

    /// <summary>Between steps: whether the position that was <paramref name="lag"/> behind the last step is not before the start.</summary>
    /// <returns>Null if it never is.</returns>
    public string? HasPassed(string lag) => step == Endless ? null : $"{step} > {lag}";

    /// <summary>Between steps: whether that position is not past the end either.</summary>
    public string? WasInside(string lag) => length is null ? HasPassed(lag) : $"{HasPassed(lag)} && {step} - ({lag}) <= {length}";

    /// <summary>A ring's element that is written, or whose age varies.</summary>
    public Term Slot(Field ring, string age = "") => new(ElementForm(ring, age.Length == 0 ? step : $"({step} - {age})"), ring.Type);

    /// <summary>Whether the position that is <paramref name="lag"/> behind the step is not before the start.</summary>
    public Term HasStarted(int lag) =>
        phase == StepPhase.Edge && lag > 0 ? terms.Apply(Operator.GreaterOrEqual, Step, terms.Int64(lag)) : terms.Bool(true);

    /// <summary>Whether the position that is <paramref name="lag"/> behind the step is not past the end.</summary>
    public Term HasNotEnded(int lag) =>
        phase == StepPhase.Edge && length is not null ? terms.Apply(Operator.Less, Position(lag), Length) : terms.Bool(true);

    public Term Exists(int lag) => terms.And(HasStarted(lag), HasNotEnded(lag));

    /// <summary>How many positions of a range lie before the start and after the end, for a reader whose own position exists.</summary>
    public (Term Before, Term After) Missing(Fold fold, int delay)
    {
        var zero = terms.Int64(0);
        Term Clamp(Term a, Term b) =>
            terms.Apply(
                Operator.Min,
                terms.Apply(Operator.Max, terms.Apply(Operator.Subtract, a, b), zero),
                terms.Int64(fold.To - fold.From + 1)
            );
        return (
            phase == StepPhase.Edge && fold.From < 0 ? Clamp(terms.Int64(delay - fold.From), Step) : zero,
            phase == StepPhase.Edge && fold.To > 0 ? Clamp(Position(delay - fold.To - 1), Length) : zero
        );
    }

    public Term Position(int lag)
    {
        var direction = lag > 0 ? Operator.Subtract : Operator.Add;
        return lag == 0 ? Step : terms.Apply(direction, Step, terms.Int64(Math.Abs(lag)));
    }

    private Term Length => terms.Variable(length!, ScalarType.Int64);

    private Form ElementForm(Field ring, string index) => terms.Helpers.Call($"At({NameOf(ring)}, {index} & {ring.Length - 1})", Element);
}
