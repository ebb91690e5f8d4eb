using Lola.Core.Kernel;
using Lola.Generator.Naming;

namespace Lola.Generator.Terms;

/// <summary>Converts between the values that users' code sees and the scalars that a step computes with.</summary>
internal sealed class ApiValues(TypeNames names, Helpers helpers)
{
    public const string TimeSpan = "global::System.TimeSpan";

    private const long MaxTicks = long.MaxValue / 100;

    private static readonly string ToNanoseconds = Helpers.Method(
        "A duration in nanoseconds. One beyond 292 years is taken as the longest.",
        $"long Nanoseconds({TimeSpan} a)",
        $"a.Ticks > {MaxTicks} ? long.MaxValue : a.Ticks < -{MaxTicks} ? long.MinValue : a.Ticks * 100"
    );

    /// <summary>The type of a field. An array is a struct here.</summary>
    public string TypeOf(StreamType type) =>
        type.Shape switch
        {
            TypeShape.Plain => type.Scalar!.Value.Keyword(),
            TypeShape.Duration => TimeSpan,
            TypeShape.Tuple => $"({string.Join(", ", type.Elements.Select(TypeOf))})",
            TypeShape.Enum or TypeShape.Record or TypeShape.Array => names[type].Name,
        };

    /// <summary>The type of a parameter or property. An array is a span here, on a target that has spans.</summary>
    public string ShownTypeOf(StreamType type, bool hasSpans) =>
        type.Shape == TypeShape.Array ? CSharp.ReadOnlySpan(TypeOf(type.Elements[0]), hasSpans) : TypeOf(type);

    /// <summary>The scalars of a field, from left to right.</summary>
    public IEnumerable<string> Leaves(StreamType type, string value) =>
        type.Shape switch
        {
            TypeShape.Plain => [value],
            TypeShape.Duration => [helpers.Use($"Nanoseconds({value})", ToNanoseconds)],
            TypeShape.Enum => [$"(int){value}"],
            TypeShape.Tuple => type.Elements.SelectMany((element, i) => Leaves(element, $"{value}.Item{i + 1}")),
            TypeShape.Record or TypeShape.Array => names[type]
                .Members.SelectMany((member, i) => Leaves(type.Elements[i], $"{value}.{member}")),
        };

    public IEnumerable<string> LeavesOfParameter(StreamType type, string parameter) =>
        type.Shape == TypeShape.Array
            ? type.Elements.SelectMany((element, i) => Leaves(element, $"{parameter}[{i}]"))
            : Leaves(type, parameter);

    /// <summary>A value made of the next scalars.</summary>
    public string Assemble(StreamType type, Queue<string> leaves) =>
        type.Shape switch
        {
            TypeShape.Plain => leaves.Dequeue(),
            TypeShape.Duration => $"new {TimeSpan}({leaves.Dequeue()} / 100)",
            TypeShape.Enum => $"({TypeOf(type)})({leaves.Dequeue()})",
            TypeShape.Tuple => $"({string.Join(", ", type.Elements.Select(element => Assemble(element, leaves)))})",
            TypeShape.Record or TypeShape.Array => Initialize(type, leaves),
        };

    /// <summary>Whether an Int32 is one of an enum's members.</summary>
    public string IsMember(StreamType type, string value)
    {
        var method = "IsMemberOf" + TypeOf(type).TrimStart('@');
        var source = $$"""
            /// <summary>Whether a number is one of the enum's members.</summary>
            {{Helpers.Inline}}
            public static bool {{method}}(int value)
            {
                switch (value)
                {
                    {{string.Join(" ", type.Members.Select(member => $"case {CSharp.Int32(member.Value)}:"))}} return true;
                    default: return false;
                }
            }
            """;
        return helpers.Use($"{method}({value})", source);
    }

    private string Initialize(StreamType type, Queue<string> leaves)
    {
        var fields = names[type].Members.Select((member, i) => $"{member} = {Assemble(type.Elements[i], leaves)}");
        return $"new {TypeOf(type)} {{ {string.Join(", ", fields)} }}";
    }
}
