using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Reference;

/// <summary>
/// The reference semantics: the values of a specification on a whole trace, computed from its source model as the manual defines them.
/// It knows nothing of the lowering, so that tests against it check that too. The kernel's declarations only serve to ask by.
/// </summary>
internal sealed class ReferenceEvaluator
{
    private readonly List<Symbol> declared;
    private readonly ModelRun run;

    /// <summary>For a synchronous file. Each row is a step.</summary>
    public ReferenceEvaluator(Specification specification, Trace trace)
        : this(specification, trace.Rows.Select(row => new TimedStep(0, new TimedRow(0, [.. row.Select(value => (Value?)value)]), []))) { }

    /// <summary>For a timed file, on a log.</summary>
    public ReferenceEvaluator(Specification specification, TimedTrace trace)
        : this(specification, trace.Steps(specification.Timing!)) { }

    /// <summary>For a timed file, on the steps that a <see cref="Timeline"/> gave.</summary>
    public ReferenceEvaluator(Specification specification, IEnumerable<TimedStep> steps)
    {
        var model = (SourceModel)specification.Model!;
        Steps = [.. steps];
        declared = [.. model.Declared];
        run = DeepStack.Run(() => new ModelRun(model, Steps));
    }

    public IReadOnlyList<TimedStep> Steps { get; }

    /// <summary>The value of one of the user's signals in a step; null if it has none there.</summary>
    public Value? this[Signal signal, int step] =>
        run.At(declared[signal.Stream.Index], step)?[signal.Index - signal.Stream.Signals[0].Index];

    /// <summary>A condition's value in a step; null if it is not evaluated there.</summary>
    public bool? Holds(ConditionDeclaration condition, int step) => run.At(declared[condition.Index], step)?[0].AsBool;

    /// <summary>The steps in which a trigger fires.</summary>
    public IEnumerable<int> Firings(Trigger trigger) =>
        Enumerable.Range(0, Steps.Count).Where(step => Holds(trigger, step) == true).Take(trigger.Once ? 1 : Steps.Count);

    /// <summary>The steps in which an assumption or assertion is false.</summary>
    public IEnumerable<int> Violations(Check check) => Enumerable.Range(0, Steps.Count).Where(step => Holds(check, step) == false);

    /// <summary>Whether one of the user's declarations divides by zero in a step.</summary>
    public bool Faults(Declaration declaration, int step) => run.Faults(declared[declaration.Index], step);

    /// <summary>A condition's message with its values, in a step that gives it; null if it has none.</summary>
    public string? MessageOf(ConditionDeclaration condition, int step) =>
        condition.Template?.Render([.. run.At(declared[condition.Index], step)!.Skip(1)]) ?? condition.Message;
}
