using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the <c>Input</c> struct, and the inputs as parameters. In a timed class the time comes first, and each input is optional.</summary>
internal sealed class InputWriter(MonitorPlan plan, CodeWriter code)
{
    private const string TimeSummary = "The time since the start.";

    private readonly IReadOnlyList<StreamDeclaration> inputs = plan.Specification.Inputs;
    private readonly TimedNames? timed = plan.Names.Timed;

    public string Arguments => List(timed?.TimeParameter, plan.Names.ParameterOf);

    public bool HasArrays => inputs.Any(IsArray);

    /// <summary>Statements that throw unless each array has its length.</summary>
    public static IEnumerable<string> LengthChecks(MonitorPlan plan, IEnumerable<StreamDeclaration> inputs) =>
        inputs.Where(IsArray).Select(input => LengthCheck(input.Type, plan.Names.ParameterOf(input)));

    public static string LengthCheck(StreamType array, string parameter)
    {
        var length = array.Elements.Count;
        var exception = $"new global::System.ArgumentException(\"There must be exactly {length} values.\", nameof({parameter}))";
        return $"if ({parameter}.Length != {length}) throw {exception};";
    }

    /// <summary>A method's first line, with all inputs as parameters.</summary>
    public string Signature(string start) =>
        plan.Options.BySpans(hasSpans =>
            $"{start}({List(timed is null ? null : $"{ApiValues.TimeSpan} {timed.TimeParameter}", input => Parameter(input, hasSpans))})"
        );

    public string List(Func<StreamDeclaration, string> item) => List(null, item);

    public void DocumentParameters() => DocumentParameters(inputs);

    public void DocumentParameters(IEnumerable<StreamDeclaration> some)
    {
        if (timed is not null)
        {
            code.Line($"/// <param name=\"{timed.TimeParameter}\">{TimeSummary}</param>");
        }

        foreach (var input in some)
        {
            var text = input.Comment.Length is > 0 and < 500 ? CodeWriter.Xml(input.Comment) : Summary(input);
            code.Line($"/// <param name=\"{plan.Names.ParameterOf(input).TrimStart('@')}\">{text}</param>");
        }
    }

    public void Write()
    {
        code.Member(
            $"/// <summary>{(timed is null ? "The inputs of one event." : "One row: a time, and the inputs that are not null.")}</summary>"
        );
        code.Block("public struct Input", () =>
        {
            if (timed is not null)
            {
                code.Line($"/// <summary>{TimeSummary}</summary>\npublic {ApiValues.TimeSpan} {timed.TimeField};");
            }

            foreach (var input in inputs)
            {
                code.Document(input.Comment, Summary(input));
                code.Line($"public {FieldType(input)} {plan.Names.MemberOf(input)};");
            }

            if (inputs.Count > 0 || timed is not null)
            {
                WriteConstructor();
            }
        });
    }

    private static bool IsArray(StreamDeclaration input) => input.Type.Shape == TypeShape.Array;

    private static string Summary(StreamDeclaration input) => $"The input <c>{CodeWriter.Xml(input.Name)}</c>.";

    private string List(string? first, Func<StreamDeclaration, string> item) =>
        string.Join(", ", inputs.Select(item).Prepend(first).OfType<string>());

    private string FieldType(StreamDeclaration input) => plan.Api.TypeOf(input.Type) + (timed is null ? "" : "?");

    private string Parameter(StreamDeclaration input, bool hasSpans)
    {
        var type = IsArray(input) ? plan.Api.ShownTypeOf(input.Type, hasSpans) : FieldType(input);
        var absent = IsArray(input) ? "default" : "null";
        return $"{type} {plan.Names.ParameterOf(input)}{(timed is null ? "" : $" = {absent}")}";
    }

    private void WriteConstructor()
    {
        string Value(StreamDeclaration input)
        {
            var name = plan.Names.ParameterOf(input);
            var isOptionalArray = timed is not null && IsArray(input);
            return isOptionalArray
                ? $"{name} == null || {name}.Length == 0 ? default({FieldType(input)}) : ({plan.Api.TypeOf(input.Type)}){name}"
                : name;
        }

        code.Member("/// <summary>Takes the inputs in declaration order.</summary>");
        DocumentParameters();
        code.Block(Signature("public Input"), () =>
        {
            code.Line(timed is null ? "" : $"this.{timed.TimeField} = {timed.TimeParameter};");
            code.Lines(inputs.Select(input => $"this.{plan.Names.MemberOf(input)} = {Value(input)};"));
        });
    }
}
