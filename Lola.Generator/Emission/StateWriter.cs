using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the fields, the constructor and <c>Reset</c>.</summary>
internal sealed class StateWriter(MonitorPlan plan, CodeWriter code)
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

    public void WriteSize() =>
        code.Member(
            $"""
            /// <summary>The bytes of all values that the monitor keeps. The runtime adds its object headers and padding.</summary>
            public const int {plan.Names.StateSizeInBytes} = {plan.StateSize};
            """
        );

    public void WriteFields()
    {
        code.Line();
        foreach (var field in plan.Fields.All)
        {
            var type = field.Type.Keyword();
            var declaration = field.IsRing ? $"readonly {type}[] {field.Name} = new {type}[{field.Length}]" : $"{type} {field.Name}";
            code.Line($"private {declaration}; // {CSharp.Comment(field.Purpose)}");
        }

        code.Lines(plan.Fields.Compounds.Select(field => $"private {field.Declaration}; // {CSharp.Comment(field.Purpose)}"));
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
        var remark = plan.Names.Timed is null
            ? ". Handlers stay attached, and what the old trace left unsettled is dropped."
            : " at time zero. Handlers stay attached.";
        var statements = plan.Fields.All.Select(Initialize).Concat(plan.Fields.Compounds.Select(field => field.Reset).OfType<string>());
        code.Member($"/// <summary>Starts a new trace{remark}</summary>");
        code.Block("public void Reset()", () => code.Lines(statements));
    }

    private string Initialize(Field field) =>
        field.IsRing
            ? plan.Helpers.Use($"Fill({field.Name}, {CSharp.Literal(field.Initial)})", Fill) + ";"
            : $"{field.Name} = {CSharp.Literal(field.Initial)};";
}
