using Lola.Core.Kernel;

namespace Lola.Core.Semantics;

/// <summary>Reads a stream, or an element of one, other than by its plain name.</summary>
internal abstract class BoundRead(Place place, TypeVariable type, Bound target, Bound? fallback)
    : Bound(place, type, fallback is null ? [target] : [target, fallback])
{
    /// <summary>A stream or an element of one. It says what is read, and is not itself evaluated.</summary>
    public Bound Target { get; } = target;

    /// <summary>Stands in, lazily, where the read finds no value.</summary>
    public Bound? Default { get; } = fallback;

    /// <summary>Whether the stream must have a value in the reader's step.</summary>
    public abstract bool IsSynchronous { get; }
}

/// <summary>An offset, or a range with its operator.</summary>
internal sealed class BoundOffset(Place place, TypeVariable type, Bound target, Bound? fallback) : BoundRead(place, type, target, fallback)
{
    public required int From { get; init; }

    public required int To { get; init; }

    public Operator? Fold { get; init; }

    public override bool IsSynchronous => true;

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);

    public override bool DoesTheSame(Bound other) =>
        other is BoundOffset offset && (offset.From, offset.To, offset.Fold) == (From, To, Fold);
}

internal enum SampleKind
{
    /// <summary>Its latest value, this step's included.</summary>
    Hold,

    /// <summary>This step's value.</summary>
    Get,

    /// <summary>Whether it has a value in this step.</summary>
    IsFresh,

    /// <summary>The time since its latest value, or since the start.</summary>
    Age,
}

internal sealed class BoundSample(Place place, TypeVariable type, SampleKind kind, Bound target, Bound? fallback)
    : BoundRead(place, type, target, fallback)
{
    public SampleKind Kind { get; } = kind;

    public override bool IsSynchronous => false;

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);

    public override bool DoesTheSame(Bound other) => other is BoundSample sample && sample.Kind == Kind;
}

/// <summary>What <c>aggregate</c> computes, and over what.</summary>
internal sealed record WindowShape(WindowFunction Function, int Percent)
{
    /// <summary>In nanoseconds; null for a discrete window.</summary>
    public long? Duration { get; init; }

    /// <summary>In values; null for a time window.</summary>
    public int? Length { get; init; }

    /// <summary>Whether it has no value until the run has been as long as the window.</summary>
    public bool IsExact { get; init; }

    public bool LacksValueWhenEmpty =>
        Function switch
        {
            WindowFunction.Average or WindowFunction.Min or WindowFunction.Max or WindowFunction.Last or WindowFunction.Percentile => true,
            WindowFunction.Count or WindowFunction.Sum or WindowFunction.Exists or WindowFunction.Forall => false,
            WindowFunction.Integral or WindowFunction.Variance or WindowFunction.Deviation => false,
        };

    /// <summary>A time window of the other functions is made of buckets, one for each of its reader's periods.</summary>
    public bool NeedsPeriod => Duration is not null && Function is not (WindowFunction.Exists or WindowFunction.Forall);

    /// <summary>
    /// The most buckets, or values, that are combined one by one from the oldest. More are combined in blocks, in constant time.
    /// It decides how floats round, so the lowering and the reference evaluator share it.
    /// </summary>
    public int ShortLength
    {
        get
        {
            if (Function is WindowFunction.Integral or WindowFunction.Variance or WindowFunction.Deviation)
            {
                return 1;
            }

            // Proofs see a short discrete window value by value.
            return Duration is null ? 64 : 4;
        }
    }
}

internal sealed class BoundWindow(Place place, TypeVariable type, WindowShape shape, Bound target, Bound? fallback)
    : BoundRead(place, type, target, fallback)
{
    public WindowShape Shape { get; } = shape;

    public override bool IsSynchronous => Shape.Duration is null;

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);

    // A time window's rounding depends on its reader's period, which the caller compares.
    public override bool DoesTheSame(Bound other) =>
        other is BoundWindow window && window.Shape == Shape && other.Type.Scalar == Type.Scalar;
}
