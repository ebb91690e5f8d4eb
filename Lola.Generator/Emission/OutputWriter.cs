using Lola.Core.Kernel;
using Lola.Generator.Steps;

namespace Lola.Generator.Emission;

/// <summary>Writes the property of an output, given its latest scalars as C#.</summary>
internal sealed class OutputWriter(MonitorPlan plan, CodeWriter code)
{
    /// <param name="hasValue">Null if the scalars are zero by themselves until then.</param>
    public void WriteZeroAtFirst(StreamDeclaration output, IEnumerable<string> leaves, string? hasValue)
    {
        string OrZero(StreamType type, string value) =>
            hasValue is null ? value : $"{hasValue} ? {value} : default({plan.Api.TypeOf(type)})";

        var values = Values(output, leaves);
        if (output.Type.Shape == TypeShape.Array)
        {
            WriteArray(output, values.Select(value => OrZero(output.Type.Elements[0], value)), guard: "", remark: "");
            return;
        }

        Document(output, "");
        code.Line($"public {plan.Api.TypeOf(output.Type)} {plan.Names.MemberOf(output)} => {OrZero(output.Type, values[0])};");
    }

    /// <param name="opening">The start of the sentence that says what it is until it has a value.</param>
    public void WriteAbsentAtFirst(StreamDeclaration output, IEnumerable<string> leaves, string hasValue, string opening)
    {
        var values = Values(output, leaves);
        if (output.Type.Shape == TypeShape.Array)
        {
            var empty = $"global::System.Array.Empty<{plan.Api.TypeOf(output.Type.Elements[0])}>()";
            WriteArray(output, values, $"if (!({hasValue})) return {empty};\n", $"{opening} empty until it has a value. ");
            return;
        }

        var type = plan.Api.TypeOf(output.Type) + "?";
        Document(output, $"{opening} null until it has a value. ");
        code.Line($"public {type} {plan.Names.MemberOf(output)} => {hasValue} ? {values[0]} : default({type});");
    }

    /// <summary>The elements of an array, or else the one value.</summary>
    private List<string> Values(StreamDeclaration output, IEnumerable<string> leaves)
    {
        var queue = new Queue<string>(leaves);
        var types = output.Type.Shape == TypeShape.Array ? output.Type.Elements : [output.Type];
        return [.. types.Select(type => plan.Api.Assemble(type, queue))];
    }

    private void Document(StreamDeclaration output, string remark) =>
        code.Document(
            output.Comment,
            $"The latest value of <c>{CodeWriter.Xml(output.Name)}</c>.",
            plan.Specification.Source.Slice(output.Span),
            remark
        );

    // The buffer is filled when it is asked for, so that steps do not pay for it.
    private void WriteArray(StreamDeclaration output, IEnumerable<string> elements, string guard, string remark)
    {
        var view = plan.Views[output];
        Document(output, remark + "Each read fills the same buffer. ");
        var header = plan.Options.BySpans(hasSpans =>
            $"public {plan.Api.ShownTypeOf(output.Type, hasSpans)} {plan.Names.MemberOf(output)}"
        );
        string[] lines = [guard, .. elements.Select((element, i) => $"{view}[{i}] = {element};"), $"return {view};"];
        code.Block(header, () => code.Block("get", () => code.Lines(lines)));
    }
}
