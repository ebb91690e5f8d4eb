using Lola.Core.Kernel;
using Lola.Generator.State;

namespace Lola.Generator.Steps;

/// <summary>The variables of a synchronous class that belong to no stream. A split step keeps in fields what any other has in locals.</summary>
internal sealed class Control
{
    public Control(MonitorPlan plan, bool isSplit, bool isDelayed)
    {
        var fields = plan.Fields;
        var flags = plan.Flags;
        Steps = fields.Add("step", Value.Zero(ScalarType.Int64), "steps so far, those after the end of the trace included");
        Finished = fields.Add("finished", Value.Bool(false), "whether the trace has ended", isResultOnly: true);
        if (isDelayed)
        {
            var endless = Value.Integer(ScalarType.Int64, long.MaxValue);
            Length = fields.Add("length", endless, "the trace's length, once it has ended", isResultOnly: true);
        }

        Words = [.. Enumerable.Range(0, flags.WordCount).Select(word => fields.Scratch(flags.Name("flags", word), flags.WordType))];
        Input = isSplit ? fields.Claim("input") : plan.Names.Locals.Claim("input");
        if (isSplit)
        {
            fields.Add(new CompoundField($"Input {Input}", Fields.PassedOn, Fields.BytesOf(plan.Specification.InputSignals)));
        }

        Step = isSplit ? Steps.Name : Steps.Local;
        Index = plan.Names.Locals.Claim("i");
    }

    public Field Steps { get; }

    public Field Finished { get; }

    /// <summary>Null if nothing is delayed.</summary>
    public Field? Length { get; }

    /// <summary>The verdict's words while a step computes them.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>The event, as an <c>Input</c>.</summary>
    public string Input { get; }

    /// <summary>The number of the step that is being computed.</summary>
    public string Step { get; }

    /// <summary>Counts the events of a batch.</summary>
    public string Index { get; }
}
