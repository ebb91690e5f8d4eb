namespace Lola.Core.Kernel;

/// <summary>A stream's declared shape: a scalar, or a tuple of further shapes.</summary>
internal sealed class StreamType
{
    public StreamType(ScalarType scalar) => Scalar = scalar;

    public StreamType(IReadOnlyList<StreamType> elements) => Elements = elements;

    /// <summary>Null for a tuple.</summary>
    public ScalarType? Scalar { get; }

    /// <summary>Empty for a scalar.</summary>
    public IReadOnlyList<StreamType> Elements { get; } = [];

    /// <summary>The scalars from left to right, each with its path, such as <c>.1.0</c>.</summary>
    public IEnumerable<(string Path, ScalarType Type)> Leaves() =>
        Scalar is { } scalar
            ? [("", scalar)]
            : Elements.SelectMany((element, i) => element.Leaves().Select(leaf => ($".{i}{leaf.Path}", leaf.Type)));

    public override string ToString() => Scalar?.ToString() ?? $"({string.Join(", ", Elements)})";
}
