using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the fields, the constructor and <c>Reset</c>.</summary>
internal sealed class StateWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods)
{
    private const string Fill = """
        /// <summary>Sets every element of a ring.</summary>
        public static void Fill<T>(T[] ring, T value)
        {
            for (int i = 0; i < ring.Length; i++)
            {
                ring[i] = value;
            }
        }
        """;

    public void WriteFields()
    {
        code.Line();
        foreach (var field in plan.Fields.All)
        {
            var type = field.Type.Keyword();
            var declaration = field.IsRing ? $"readonly {type}[] {field.Name} = new {type}[{field.Length}]" : $"{type} {field.Name}";
            code.Line($"private {declaration}; // {CSharp.Comment(field.Purpose)}");
        }

        if (plan.IsSplit)
        {
            code.Line($"private Input {plan.Control.Input}; // passed between the parts of a step");
        }
    }

    public void WriteConstructor() =>
        code.Member(
            $"""
            /// <summary>Allocates all the memory that the monitor will use, and starts a trace.</summary>
            public {plan.Options.ClassName}() => Reset();
            """
        );

    public void WriteReset()
    {
        code.Member("/// <summary>Starts a new trace. Handlers stay attached, and what the old trace left unsettled is dropped.</summary>");
        code.Block("public void Reset()", () => code.Lines(plan.Fields.All.Select(Initialize)));
    }

    private string Initialize(Field field) =>
        field.IsRing
            ? methods.Spell(new Term(methods.Helpers.Call($"Fill({field.Name}, {CSharp.Literal(field.Initial)})", Fill), field.Type)) + ";"
            : $"{field.Name} = {CSharp.Literal(field.Initial)};";
}
