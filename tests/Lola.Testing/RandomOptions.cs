using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>What <see cref="RandomSpecification"/> and <see cref="RandomFile"/> may use. The defaults allow the whole language.</summary>
internal sealed record RandomOptions
{
    /// <summary>Bool is used for conditions even if it is not listed.</summary>
    public IReadOnlyList<ScalarType> Types { get; init; } = Enum.GetValues<ScalarType>();

    public IReadOnlyList<Operator> Operators { get; init; } = Enum.GetValues<Operator>();

    /// <summary>A specification has at least one input, and an input of each type that it uses while this allows.</summary>
    public int MaxInputs { get; init; } = 4;

    public int MaxOutputs { get; init; } = 6;

    public int MaxTriggers { get; init; } = 3;

    /// <summary>Assumptions have the ids <c>a</c> and <c>b</c>.</summary>
    public int MaxAssumptions { get; init; } = 2;

    public int MinAssertions { get; init; }

    /// <summary>Assertions have the ids <c>a</c> and <c>b</c>.</summary>
    public int MaxAssertions { get; init; } = 2;

    public int MaxDepth { get; init; } = 3;

    /// <summary>The magnitude of the farthest past offset.</summary>
    public int MaxPast { get; init; } = 3;

    public int MaxFuture { get; init; } = 2;

    public bool Tuples { get; init; } = true;

    public bool Ranges { get; init; } = true;

    /// <summary>For a <see cref="RandomFile"/>, where <see cref="Tuples"/> allows records and arrays.</summary>
    public bool Windows { get; init; } = true;

    /// <summary>Whether literals include the least and greatest values of their types, or are all small.</summary>
    public bool EdgeLiterals { get; init; } = true;

    /// <summary>Whether to add a stream that depends on its own future, for which no class can be generated.</summary>
    public bool Unbounded { get; init; }
}
