namespace Lola.Core.Kernel;

/// <summary>A scalar stream, or one scalar of a stream of tuples, records or arrays.</summary>
internal sealed class Signal(int index, string name, ScalarType type, StreamDeclaration stream)
{
    /// <summary>Its place in <see cref="Specification.Signals"/>.</summary>
    public int Index { get; } = index;

    /// <summary>As a trace file's header has it: <c>speed</c>, <c>gear.0</c>, <c>charger.amps</c> or <c>volts[7]</c>.</summary>
    public string Name { get; } = name;

    public ScalarType Type { get; } = type;

    /// <summary>Tells an enum or a Duration from the plain integer that holds it.</summary>
    public StreamType Declared { get; init; } = new(type);

    public StreamDeclaration Stream { get; } = stream;

    /// <summary>Null for an input. Lowering sets it once, after all signals exist, since definitions are recursive.</summary>
    public Expr? Definition { get; internal set; }

    /// <summary>
    /// For an input of a proof's kernel that stands in for a computed value. Like such a value it may be infinite or NaN,
    /// and in ideal arithmetic it may lie beyond its type.
    /// </summary>
    public bool IsStandIn { get; init; }

    public Signal? Clock => Stream.Clock;

    public bool IsHidden => Stream.IsHidden;

    public override string ToString() => Name;
}
