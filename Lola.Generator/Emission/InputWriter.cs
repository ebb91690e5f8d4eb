using Lola.Core.Kernel;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the <c>Input</c> struct, and the inputs as parameters.</summary>
internal sealed class InputWriter(MonitorPlan plan, CodeWriter code)
{
    private readonly IReadOnlyList<StreamDeclaration> inputs = plan.Specification.Inputs;

    public string Parameters => List(input => $"{CSharp.TypeName(input.Type)} {plan.Names.ParameterOf(input)}");

    public string List(Func<StreamDeclaration, string> item) => string.Join(", ", inputs.Select(item));

    public void DocumentParameters() =>
        code.Lines(
            inputs.Select(input =>
                $"/// <param name=\"{plan.Names.ParameterOf(input).TrimStart('@')}\">{(input.Comment.Length is > 0 and < 500 ? CodeWriter.Xml(input.Comment) : Summary(input))}</param>"
            )
        );

    public void Write()
    {
        code.Member("/// <summary>The inputs of one event.</summary>");
        code.Block("public struct Input", () =>
        {
            foreach (var input in inputs)
            {
                code.Document(input.Comment, Summary(input));
                code.Line($"public {CSharp.TypeName(input.Type)} {plan.Names.MemberOf(input)};");
            }

            if (inputs.Count > 0)
            {
                code.Member("/// <summary>Takes the inputs in declaration order.</summary>");
                DocumentParameters();
                code.Block($"public Input({Parameters})", () =>
                    code.Lines(inputs.Select(input => $"this.{plan.Names.MemberOf(input)} = {plan.Names.ParameterOf(input)};"))
                );
            }
        });
    }

    private static string Summary(StreamDeclaration input) => $"The input <c>{CodeWriter.Xml(input.Name)}</c>.";
}
