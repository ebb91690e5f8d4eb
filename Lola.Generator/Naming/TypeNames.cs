using Lola.Core.Kernel;

namespace Lola.Generator.Naming;

/// <summary>An enum, a record or an array as a nested type.</summary>
/// <param name="Members">The names of its members, fields or elements.</param>
internal sealed record NestedType(StreamType Type, string Name, IReadOnlyList<string> Members);

/// <summary>The types that are nested in the class. Records and arrays of one shape share one.</summary>
internal sealed class TypeNames
{
    private readonly NamePool pool;
    private readonly Dictionary<string, NestedType> byShape = [];
    private readonly List<NestedType> all = [];

    /// <summary>Names the types that the user has named.</summary>
    public TypeNames(IEnumerable<StreamType> declared, NamePool pool)
    {
        this.pool = pool;
        foreach (var type in declared)
        {
            Add(type, Identifiers.Pascal(type.Name!));
        }
    }

    public IReadOnlyList<NestedType> All => all;

    public NestedType this[StreamType type] => byShape[type.ToString()];

    /// <summary>Names what is still nameless in a type.</summary>
    /// <param name="owner">The stream, constant or field that has the type.</param>
    public void Include(StreamType type, string owner)
    {
        IncludeParts(type, owner);
        if (type.Shape is TypeShape.Enum or TypeShape.Record or TypeShape.Array && !byShape.ContainsKey(type.ToString()))
        {
            Add(type, type.Name is { } name ? Identifiers.Pascal(name) : Invent(type, owner));
        }
    }

    /// <summary>The same for a type that needs no name itself, as an array that is only shown as a span.</summary>
    public void IncludeParts(StreamType type, string owner)
    {
        var distinct = type.Shape == TypeShape.Array ? 1 : type.Elements.Count;
        for (var i = 0; i < distinct; i++)
        {
            Include(type.Elements[i], type.Shape == TypeShape.Record ? type.Fields[i] : owner);
        }
    }

    private static IEnumerable<string> MembersOf(StreamType type) =>
        type.Shape switch
        {
            TypeShape.Enum => type.Members.Select(member => member.Name),
            TypeShape.Record => type.Fields,
            TypeShape.Array => type.Elements.Select((_, i) => $"Item{i}"),
            TypeShape.Plain or TypeShape.Duration or TypeShape.Tuple => [],
        };

    private string Invent(StreamType type, string owner) =>
        type.Shape switch
        {
            TypeShape.Plain or TypeShape.Duration => type.ToString(),
            TypeShape.Tuple => "Tuple",
            TypeShape.Enum or TypeShape.Record when byShape.TryGetValue(type.ToString(), out var known) => known.Name,
            TypeShape.Enum or TypeShape.Record => Identifiers.Pascal(owner) + "Record",
            TypeShape.Array => Identifiers.Pascal($"{Invent(type.Elements[0], owner)}Array{type.Elements.Count}"),
        };

    private void Add(StreamType type, string wanted)
    {
        var name = pool.Claim(wanted);
        var members = new NamePool(type.Shape == TypeShape.Enum ? [] : [.. ReservedNames.OfObject, name]);
        var nested = new NestedType(type, name, [.. MembersOf(type).Select(member => members.Claim(Identifiers.Pascal(member)))]);
        byShape[type.ToString()] = nested;
        all.Add(nested);
    }
}
