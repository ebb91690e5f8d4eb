using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.State;

namespace Lola.Generator.Steps;

/// <summary>The variables that belong to no stream. A split step keeps in fields what any other has in locals.</summary>
internal sealed class Control
{
    public Control(PublicNames names, Fields fields, Flags flags, bool isSplit, bool isDelayed)
    {
        Steps = fields.Add("step", Value.Zero(ScalarType.Int64), "steps so far, those after the end of the trace included");
        Finished = fields.Add("finished", Value.Bool(false), "whether the trace has ended", isResultOnly: true);
        Length = isDelayed
            ? fields.Add(
                "length",
                Value.Integer(ScalarType.Int64, long.MaxValue),
                "the trace's length, once it has ended",
                isResultOnly: true
            )
            : null;
        Spent =
        [
            .. flags
                .Masks(source => source is Trigger { Once: true })
                .Select(once =>
                    (
                        once.Word,
                        once.Mask,
                        fields.Add(
                            flags.Name("spent", once.Word),
                            Value.Zero(flags.WordType),
                            "the bits of each trigger_once that has fired"
                        )
                    )
                ),
        ];
        Words = [.. Enumerable.Range(0, flags.WordCount).Select(word => fields.Scratch(flags.Name("flags", word), flags.WordType))];
        Input = isSplit ? fields.Claim("input") : names.Locals.Claim("input");
        Step = isSplit ? Steps.Name : Steps.Local;
        Index = names.Locals.Claim("i");
        HelperClass = names.Class.Claim("Ops");
    }

    public Field Steps { get; }

    public Field Finished { get; }

    /// <summary>Null if nothing is delayed.</summary>
    public Field? Length { get; }

    public IReadOnlyList<(int Word, ulong Mask, Field Field)> Spent { get; }

    /// <summary>The verdict's words while a step computes them.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>The event, as an <c>Input</c>.</summary>
    public string Input { get; }

    /// <summary>The number of the step that is being computed.</summary>
    public string Step { get; }

    /// <summary>Counts the events of a batch.</summary>
    public string Index { get; }

    public string HelperClass { get; }
}
