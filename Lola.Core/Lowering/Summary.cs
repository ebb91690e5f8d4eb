using Lola.Core.Kernel;

namespace Lola.Core.Lowering;

/// <summary>
/// What a window keeps of a run of values: a few scalars, such that the summaries of two neighbouring runs merge into that of both.
/// Equal instances summarise alike, so windows can share them.
/// </summary>
internal abstract record Summary
{
    /// <summary>The operator that merges a summary of one scalar.</summary>
    public virtual Operator? Operator => null;

    /// <summary>Of no values. Merging with it changes nothing.</summary>
    public abstract Literal[] Empty(ExprBuilder build);

    /// <summary>Of one value.</summary>
    public abstract Expr[] Of(Expr value, ExprBuilder build);

    /// <summary>It may use each operand many times.</summary>
    public virtual Expr[] Merge(Expr[] older, Expr[] newer, ExprBuilder build) => [build.Apply(Operator!.Value, older[0], newer[0])];
}

/// <summary>What a <see cref="SumSummary"/> adds up for each value.</summary>
internal enum Addend
{
    Value,
    One,

    /// <summary>The upper 32 bits. With the lower ones they give a sum of 64-bit integers that does not wrap.</summary>
    HighBits,
    LowBits,
}

internal sealed record SumSummary(ScalarType Type, Addend Addend) : Summary
{
    public override Operator? Operator => Kernel.Operator.Add;

    public override Literal[] Empty(ExprBuilder build) => [build.Zero(Type)];

    public override Expr[] Of(Expr value, ExprBuilder build)
    {
        var addend = Addend switch
        {
            Addend.Value => value,
            Addend.One => build.Number(Type, 1),
            Addend.HighBits => build.Apply(Kernel.Operator.ShiftRight, value, 32),
            Addend.LowBits => build.Apply(Kernel.Operator.BitAnd, value, uint.MaxValue),
        };
        return [build.Cast(addend, Type)];
    }
}

internal sealed record ExtremeSummary(ScalarType Type, bool IsMax) : Summary
{
    public override Operator? Operator => IsMax ? Kernel.Operator.Max : Kernel.Operator.Min;

    public override Literal[] Empty(ExprBuilder build)
    {
        var beyondAll = (Type.IsFloat(), IsMax) switch
        {
            (true, true) => Value.Float(Type, double.NegativeInfinity),
            (true, false) => Value.Float(Type, double.PositiveInfinity),
            (false, true) => Value.Integer(Type, Type.Least()),
            (false, false) => Value.Integer(Type, Type.Greatest()),
        };
        return [new Literal(beyondAll, build.Span)];
    }

    public override Expr[] Of(Expr value, ExprBuilder build) => [value];
}

/// <summary>The count, the mean, and the sum of squared differences from it. Unlike a sum of squares, these lose no digits to a large mean.</summary>
internal sealed record SpreadSummary : Summary
{
    public const int Count = 0;
    public const int Mean = 1;
    public const int Squares = 2;

    public override Literal[] Empty(ExprBuilder build) => [.. Enumerable.Repeat(build.Zero(ScalarType.Float64), 3)];

    public override Expr[] Of(Expr value, ExprBuilder build) =>
        [build.Number(ScalarType.Float64, 1), build.Cast(value, ScalarType.Float64), build.Zero(ScalarType.Float64)];

    public override Expr[] Merge(Expr[] older, Expr[] newer, ExprBuilder build)
    {
        var count = build.Add(older[Count], newer[Count]);
        var share = build.Divide(newer[Count], count);
        var gap = build.Subtract(newer[Mean], older[Mean]);
        var mean = build.Add(older[Mean], build.Multiply(gap, share));
        var between = build.Multiply(build.Multiply(gap, gap), build.Multiply(older[Count], share));
        var squares = build.Add(build.Add(older[Squares], newer[Squares]), between);
        var unlessNewerIsEmpty = build.If(build.Apply(Kernel.Operator.Equal, newer[Count], 0), older, [count, mean, squares]);
        return build.If(build.Apply(Kernel.Operator.Equal, older[Count], 0), newer, unlessNewerIsEmpty);
    }
}

/// <summary>The first and last samples with their times, and the area of the trapezoids between all.</summary>
internal sealed record AreaSummary(Signal Now) : Summary
{
    public const int Area = 5;

    private const int HasSamples = 0;
    private const int FirstTime = 1;
    private const int FirstValue = 2;
    private const int LastTime = 3;
    private const int LastValue = 4;

    public override Literal[] Empty(ExprBuilder build)
    {
        var time = build.Zero(ScalarType.Int64);
        var number = build.Zero(ScalarType.Float64);
        return [build.Bool(false), time, number, time, number, number];
    }

    public override Expr[] Of(Expr value, ExprBuilder build)
    {
        var time = build.Latest(Now);
        var sample = build.Cast(value, ScalarType.Float64);
        return [build.Bool(true), time, sample, time, sample, build.Zero(ScalarType.Float64)];
    }

    public override Expr[] Merge(Expr[] older, Expr[] newer, ExprBuilder build)
    {
        var nanoseconds = build.Cast(build.Subtract(newer[FirstTime], older[LastTime]), ScalarType.Float64);
        var width = build.Apply(Kernel.Operator.Divide, nanoseconds, Nanoseconds.PerSecond);
        var height = build.Apply(Kernel.Operator.Divide, build.Add(older[LastValue], newer[FirstValue]), 2);
        var area = build.Add(build.Add(older[Area], newer[Area]), build.Multiply(height, width));
        Expr[] both = [older[HasSamples], older[FirstTime], older[FirstValue], newer[LastTime], newer[LastValue], area];
        return build.If(older[HasSamples], build.If(newer[HasSamples], both, older), newer);
    }
}
