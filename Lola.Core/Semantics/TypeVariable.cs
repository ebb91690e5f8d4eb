using Lola.Core.Kernel;

namespace Lola.Core.Semantics;

/// <summary>The types that something may still have: bit n stands for the n-th <see cref="ScalarType"/>.</summary>
[Flags]
internal enum TypeSet
{
    None = 0,
    Bool = 1,
    Integer = 0b1_1111_1110,
    Float = 0b110_0000_0000,
    Tuple = 0b1000_0000_0000,
    Number = Integer | Float,
    Any = Bool | Number | Tuple,
}

/// <summary>A type under inference: a node of a union-find structure.</summary>
internal sealed class TypeVariable(TypeSet allowed = TypeSet.Any)
{
    // A tuple has two elements or more, so one with too many nodes has too many leaves, or contains itself.
    private const int MostNodes = 2 * Limits.TupleLeaves;

    private static readonly ScalarType[] Preferred =
    [
        ScalarType.Int64,
        ScalarType.Float64,
        .. Enumerable.Range(0, (int)ScalarType.Float64).Select(type => (ScalarType)type),
    ];

    private TypeVariable? parent;
    private TypeSet allowed = allowed;
    private IReadOnlyList<TypeVariable>? elements;

    public TypeSet Allowed => Root.allowed;

    /// <summary>Null unless this is known to be a tuple.</summary>
    public IReadOnlyList<TypeVariable>? Elements => Root.elements;

    /// <summary>Whether the type has more leaves than the limit, or is part of itself.</summary>
    public bool IsOversized => CountNodes(0) >= MostNodes;

    /// <summary>The scalar type, with what is left open decided: Int64 if it may be, else Float64, else Bool.</summary>
    public ScalarType Scalar => Preferred.First(type => (Allowed & SetOf(type)) != 0);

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

    public static TypeVariable Of(ScalarType type) => new(SetOf(type));

    public static TypeVariable TupleOf(IReadOnlyList<TypeVariable> elements) => new(TypeSet.Tuple) { elements = elements };

    public static string Describe(TypeSet set) =>
        set switch
        {
            TypeSet.Integer => "an integer",
            TypeSet.Float => "a float",
            TypeSet.Number => "a number",
            TypeSet.Integer | TypeSet.Bool => "an integer or Bool",
            TypeSet.Number | TypeSet.Bool => "a number or Bool",
            TypeSet.Tuple => "a tuple",
            TypeSet.Any => "of any type",
            _ => new TypeVariable(set).Scalar.ToString(),
        };

    /// <summary>Narrows the type to a set; false, with nothing changed, if none of it is possible.</summary>
    public bool Restrict(TypeSet set) => Unify(new TypeVariable(set));

    /// <summary>Makes two types one; false if they conflict.</summary>
    public bool Unify(TypeVariable other)
    {
        var (a, b) = (Root, other.Root);
        if (a == b)
        {
            return true;
        }

        if ((a.allowed & b.allowed) == TypeSet.None)
        {
            return false;
        }

        // Oversized tuples are reported once, after inference; walking them here might not end.
        if (
            a.elements is { } left
            && b.elements is { } right
            && !a.IsOversized
            && !b.IsOversized
            && (left.Count != right.Count || !left.Zip(right, (x, y) => x.Unify(y)).All(unified => unified))
        )
        {
            return false;
        }

        (a, b) = (Root, other.Root);
        if (a != b)
        {
            (b.parent, a.allowed, a.elements) = (a, a.allowed & b.allowed, a.elements ?? b.elements);
        }

        return true;
    }

    public StreamType Resolve() =>
        Elements is { } tuple ? new StreamType([.. tuple.Select(element => element.Resolve())]) : new StreamType(Scalar);

    public override string ToString() => Elements is { } tuple && !IsOversized ? $"({string.Join(", ", tuple)})" : Describe(Allowed);

    private static TypeSet SetOf(ScalarType type) => (TypeSet)(1 << (int)type);

    private int CountNodes(int counted)
    {
        counted++;
        foreach (var element in Elements ?? [])
        {
            if (counted >= MostNodes)
            {
                break;
            }

            counted = element.CountNodes(counted);
        }

        return counted;
    }
}
