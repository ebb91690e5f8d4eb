using Lola.Core.Kernel;

namespace Lola.Core.Semantics;

/// <summary>The types that something may still have: bit n stands for the n-th <see cref="ScalarType"/>.</summary>
[Flags]
internal enum TypeSet
{
    None = 0,
    Bool = 1,
    Signed = 0b1_1110,
    Unsigned = 0b1_1110_0000,
    Float = 0b110_0000_0000,
    Duration = 1 << 11,
    Enum = 1 << 12,
    Tuple = 1 << 13,
    Record = 1 << 14,
    Array = 1 << 15,
    Integer = Signed | Unsigned,
    Number = Integer | Float,

    /// <summary>What can be added up.</summary>
    Quantity = Number | Duration,
    Scalar = Bool | Quantity | Enum,
    Any = Scalar | Tuple | Record | Array,
}

/// <summary>What is known of an enum, tuple, record or array beyond its kind.</summary>
/// <param name="Parts">The types of its elements; for an array, the one type of them all.</param>
/// <param name="Count">The number of its elements.</param>
internal sealed record TypeStructure(IReadOnlyList<TypeVariable> Parts, int Count)
{
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>The enum or record as it was declared.</summary>
    public StreamType? Declared { get; init; }

    public TypeVariable this[int element] => Parts[Parts.Count == Count ? element : 0];

    public bool Fits(TypeStructure other)
    {
        var namesDiffer = Declared?.Name is not null && other.Declared?.Name is not null && Declared != other.Declared;
        return !namesDiffer && Count == other.Count && Fields.SequenceEqual(other.Fields);
    }
}

/// <summary>A type under inference: a node of a union-find structure.</summary>
internal sealed class TypeVariable(TypeSet allowed = TypeSet.Any)
{
    private static readonly ScalarType[] Preferred =
    [
        ScalarType.Int64,
        ScalarType.Float64,
        ScalarType.UInt64,
        .. Enum.GetValues(typeof(ScalarType)).Cast<ScalarType>(),
    ];

    private TypeVariable? parent;
    private TypeSet allowed = allowed;
    private TypeStructure? structure;
    private bool hasError;
    private StreamType? resolved;

    public TypeSet Allowed => Root.allowed;

    public TypeStructure? Structure => Root.structure;

    /// <summary>Whether an error or a missing argument left it open. In a file with errors, a mismatch with it then proves nothing.</summary>
    public bool IsUnknown => Root.hasError && (Allowed & (Allowed - 1)) != 0;

    /// <summary>Whether the type has more values than the limit, or is part of itself.</summary>
    public bool IsOversized
    {
        get
        {
            var budget = 2 * Limits.ValueLeaves;
            return CountLeaves(ref budget, depth: 0) > (Allowed == TypeSet.Tuple ? Limits.TupleLeaves : Limits.ValueLeaves);
        }
    }

    /// <summary>How it is held, with what is left open decided: Int64 if it may be, else Float64, else UInt64, else Bool.</summary>
    public ScalarType Scalar
    {
        get
        {
            foreach (var type in Preferred)
            {
                if ((Allowed & SetOf(type)) != 0)
                {
                    return type;
                }
            }

            return Allowed == TypeSet.Enum ? ScalarType.Int32 : ScalarType.Int64;
        }
    }

    private TypeVariable Root
    {
        get
        {
            var root = this;
            while (root.parent is not null)
            {
                root.parent = root.parent.parent ?? root.parent;
                root = root.parent;
            }

            return root;
        }
    }

    public static TypeVariable Unknown() => new() { hasError = true };

    public static TypeVariable Of(ScalarType type) => new(SetOf(type));

    public static TypeVariable Of(StreamType type) =>
        type.Shape switch
        {
            TypeShape.Plain => Of(type.Scalar!.Value),
            TypeShape.Duration => new(TypeSet.Duration),
            TypeShape.Enum => new(TypeSet.Enum) { structure = new([], 0) { Declared = type } },
            TypeShape.Tuple => TupleOf([.. type.Elements.Select(Of)]),
            TypeShape.Record => RecordOf(type.Fields, [.. type.Elements.Select(Of)], type),
            TypeShape.Array => ArrayOf(Of(type.Elements[0]), type.Elements.Count),
        };

    public static TypeVariable TupleOf(IReadOnlyList<TypeVariable> elements) =>
        new(TypeSet.Tuple) { structure = new(elements, elements.Count) };

    public static TypeVariable ArrayOf(TypeVariable element, int length) => new(TypeSet.Array) { structure = new([element], length) };

    public static TypeVariable RecordOf(IReadOnlyList<string> fields, IReadOnlyList<TypeVariable> types, StreamType? declared = null) =>
        new(TypeSet.Record)
        {
            structure = new(types, types.Count) { Fields = fields, Declared = declared },
        };

    public static string Describe(TypeSet set)
    {
        var takesBool = (set & TypeSet.Bool) != 0;
        return (set & ~TypeSet.Bool) switch
        {
            TypeSet.Any & ~TypeSet.Bool => "of any type",
            TypeSet.Integer => takesBool ? "an integer or Bool" : "an integer",
            TypeSet.Integer | TypeSet.Enum => takesBool ? "an enum, an integer or Bool" : "an enum or an integer",
            TypeSet.Unsigned => "an unsigned integer",
            TypeSet.Float => "a float",
            TypeSet.Duration => "Duration",
            TypeSet.Enum => "an enum",
            TypeSet.Record => "a record",
            TypeSet.Array => "an array",
            var rest when (rest & TypeSet.Number) == TypeSet.Number => takesBool ? "a number or Bool" : "a number",
            var rest when (rest & TypeSet.Tuple) != 0 => "a tuple",
            _ => new TypeVariable(set).Scalar.ToString(),
        };
    }

    /// <summary>Narrows the type to a set; false, with nothing changed, if none of it is possible.</summary>
    public bool Restrict(TypeSet set)
    {
        var root = Root;
        var fits = (root.allowed & set) != TypeSet.None;
        root.allowed &= fits ? set : TypeSet.Any;
        return fits;
    }

    /// <summary>Makes two types one; false if they conflict.</summary>
    public bool Unify(TypeVariable other)
    {
        if (Root == other.Root)
        {
            return true;
        }

        if ((Allowed & other.Allowed) == TypeSet.None || !UnifyParts(other))
        {
            return false;
        }

        var kept = Root;
        var merged = other.Root;
        if (kept != merged)
        {
            merged.parent = kept;
            kept.allowed &= merged.allowed;
            kept.hasError |= merged.hasError;
            kept.structure = BetterKnown(kept.structure, merged.structure);
        }

        return true;
    }

    /// <summary>The type once inference is over.</summary>
    public StreamType Resolve() => Root.resolved ??= Structure?.Declared ?? Build();

    public override string ToString()
    {
        if (Structure is not { } known || IsOversized)
        {
            return Describe(Allowed);
        }

        return Allowed switch
        {
            TypeSet.Tuple => $"({string.Join(", ", known.Parts)})",
            TypeSet.Array => $"an array of {known.Count} times {known[0]}",
            _ => known.Declared?.Name ?? $"{{ {string.Join(", ", known.Fields.Zip(known.Parts, (field, type) => $"{field}: {type}"))} }}",
        };
    }

    private static TypeSet SetOf(ScalarType type) => (TypeSet)(1 << (int)type);

    private static TypeStructure? BetterKnown(TypeStructure? first, TypeStructure? second)
    {
        static int Knowledge(TypeStructure? known) =>
            known switch
            {
                null => 0,
                { Declared: null } => 1,
                { Declared.Name: null } => 2,
                _ => 3,
            };

        return Knowledge(second) > Knowledge(first) ? second : first;
    }

    // Oversized types are reported once, after inference; walking them here might not end.
    private bool UnifyParts(TypeVariable other)
    {
        if (Structure is not { } left || other.Structure is not { } right || IsOversized || other.IsOversized)
        {
            return true;
        }

        return left.Fits(right) && left.Parts.Zip(right.Parts, (mine, theirs) => mine.Unify(theirs)).All(unified => unified);
    }

    private StreamType Build()
    {
        if (Structure is not { } known)
        {
            return Allowed == TypeSet.Duration ? StreamType.Duration : new StreamType(Scalar);
        }

        List<StreamType> parts = [.. known.Parts.Select(part => part.Resolve())];
        return Allowed switch
        {
            TypeSet.Array => StreamType.ArrayOf(parts[0], known.Count),
            TypeSet.Record => StreamType.RecordOf(null, known.Fields, parts, ""),
            _ => new StreamType(parts),
        };
    }

    private long CountLeaves(ref int budget, int depth)
    {
        const long tooMany = Limits.ValueLeaves + 1;
        if (--budget < 0 || depth > Limits.TupleLeaves)
        {
            return tooMany;
        }

        if (Structure is not { Count: > 0 } known)
        {
            return 1;
        }

        long leaves = 0;
        for (var i = 0; i < known.Parts.Count && leaves < tooMany; i++)
        {
            leaves += known.Parts[i].CountLeaves(ref budget, depth + 1);
        }

        return Math.Min(tooMany, Allowed == TypeSet.Array ? leaves * known.Count : leaves);
    }
}
