using System.Globalization;

namespace Lola.Core.Kernel;

internal enum TypeShape
{
    Plain,

    /// <summary>Nanoseconds in an Int64.</summary>
    Duration,

    /// <summary>An Int32. An input that is none of the members violates an assumption, as NaN does.</summary>
    Enum,
    Tuple,
    Record,
    Array,
}

internal sealed record EnumMember(string Name, int Value);

/// <summary>One scalar of a type, with its path, such as <c>.1.amps[3]</c>.</summary>
internal sealed record TypeLeaf(string Path, ScalarType Type, StreamType Declared);

/// <summary>A value's type as the user knows it. It gives names and the API their shape; all computing is on its scalars.</summary>
internal sealed class StreamType
{
    public StreamType(ScalarType scalar)
        : this(TypeShape.Plain, scalar, []) { }

    /// <summary>A tuple.</summary>
    public StreamType(IReadOnlyList<StreamType> elements)
        : this(TypeShape.Tuple, null, elements) { }

    private StreamType(TypeShape shape, ScalarType? scalar, IReadOnlyList<StreamType> elements)
    {
        Shape = shape;
        Scalar = scalar;
        Elements = elements;
        Width = scalar is null ? elements.Sum(element => element.Width) : 1;
    }

    public static StreamType Duration { get; } = new(TypeShape.Duration, ScalarType.Int64, []);

    public TypeShape Shape { get; }

    /// <summary>How it is held; null for a tuple, record or array.</summary>
    public ScalarType? Scalar { get; }

    /// <summary>The elements of a tuple or array, or the fields of a record.</summary>
    public IReadOnlyList<StreamType> Elements { get; }

    /// <summary>The number of its scalars.</summary>
    public int Width { get; }

    /// <summary>Of an enum, or of a record that was declared with <c>type</c>. There is one instance for each name.</summary>
    public string? Name { get; private init; }

    public string Comment { get; private init; } = "";

    /// <summary>The names of a record's elements.</summary>
    public IReadOnlyList<string> Fields { get; private init; } = [];

    /// <summary>An enum's members, at least one, with distinct values.</summary>
    public IReadOnlyList<EnumMember> Members { get; private init; } = [];

    public static StreamType EnumOf(string name, IReadOnlyList<EnumMember> members, string comment) =>
        new(TypeShape.Enum, ScalarType.Int32, [])
        {
            Name = name,
            Members = members,
            Comment = comment,
        };

    public static StreamType RecordOf(string? name, IReadOnlyList<string> fields, IReadOnlyList<StreamType> types, string comment) =>
        new(TypeShape.Record, null, types)
        {
            Name = name,
            Fields = fields,
            Comment = comment,
        };

    public static StreamType ArrayOf(StreamType element, int length) => new(TypeShape.Array, null, [.. Enumerable.Repeat(element, length)]);

    /// <summary>The scalars from left to right.</summary>
    public IEnumerable<TypeLeaf> Leaves() =>
        Scalar is { } scalar
            ? [new TypeLeaf("", scalar, this)]
            : Elements.SelectMany((element, i) => element.Leaves().Select(leaf => leaf with { Path = PathOf(i) + leaf.Path }));

    /// <summary>The place of an element's first scalar among the leaves.</summary>
    public int StartOf(int element) =>
        Shape == TypeShape.Array ? element * Elements[0].Width : Elements.Take(element).Sum(earlier => earlier.Width);

    /// <summary>Whether an input's value is one that proofs consider: a finite float, or a member of its enum.</summary>
    public bool Admits(Value value) => Shape == TypeShape.Enum ? Members.Any(member => member.Value == value.Bits) : value.IsFinite;

    /// <summary>A scalar as logs have it: an enum by its member's name, if it is one, and a Duration in seconds.</summary>
    public string Show(Value value) =>
        Shape == TypeShape.Duration
            ? Nanoseconds.ToSeconds(value.Bits)
            : Members.FirstOrDefault(member => member.Value == value.Bits)?.Name ?? value.ToString();

    public override string ToString() =>
        Name
        ?? Shape switch
        {
            TypeShape.Plain or TypeShape.Enum => $"{Scalar}",
            TypeShape.Duration => "Duration",
            TypeShape.Tuple => $"({string.Join(", ", Elements)})",
            TypeShape.Record => $"{{ {string.Join(", ", Fields.Zip(Elements, (field, type) => $"{field}: {type}"))} }}",
            TypeShape.Array => ArrayText(""),
        };

    // The outer length comes first, as the outer index does.
    private string ArrayText(string outer) => Shape == TypeShape.Array ? Elements[0].ArrayText($"{outer}[{Elements.Count}]") : this + outer;

    private string PathOf(int element)
    {
        var name = Shape == TypeShape.Record ? Fields[element] : element.ToString(CultureInfo.InvariantCulture);
        return Shape == TypeShape.Array ? $"[{name}]" : $".{name}";
    }
}
