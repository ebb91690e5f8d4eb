using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the specification's constants: as <c>const</c> where C# allows it, and else as static properties.</summary>
internal sealed class ConstantWriter(MonitorPlan plan, CodeWriter code)
{
    public void Write()
    {
        for (var i = 0; i < plan.Names.Constants.Count; i++)
        {
            Write(plan.Specification.Constants[i], plan.Names.Constants[i]);
        }
    }

    private void Write(NamedConstant constant, string name)
    {
        var type = constant.Type;
        var leaves = new Queue<string>(constant.Values.Select(CSharp.Literal));
        code.Document(constant.Comment, $"The constant <c>{CodeWriter.Xml(constant.Name)}</c>.");
        code.Line(
            type.Shape switch
            {
                TypeShape.Plain or TypeShape.Enum => $"public const {plan.Api.TypeOf(type)} {name} = {plan.Api.Assemble(type, leaves)};",
                TypeShape.Duration or TypeShape.Tuple or TypeShape.Record =>
                    $"public static {plan.Api.TypeOf(type)} {name} => {plan.Api.Assemble(type, leaves)};",
                TypeShape.Array => ArrayProperty(type, name, leaves),
            }
        );
    }

    // An array can be written to, so without spans each caller gets a copy.
    private string ArrayProperty(StreamType type, string name, Queue<string> leaves)
    {
        var field = plan.Fields.Claim(Identifiers.Camel(name));
        var array = plan.Api.ShownTypeOf(type, hasSpans: false);
        var property = plan.Options.BySpans(hasSpans =>
            $"public static {plan.Api.ShownTypeOf(type, hasSpans)} {name} => {(hasSpans ? field : $"({array}){field}.Clone()")};"
        );
        var elements = string.Join(", ", type.Elements.Select(element => plan.Api.Assemble(element, leaves)));
        return $"{property}\n\nprivate static readonly {array} {field} = {{ {elements} }};";
    }
}
