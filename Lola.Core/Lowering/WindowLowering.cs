using Lola.Core.Analysis;
using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Lowering;

/// <summary>One <c>aggregate</c> in its reader.</summary>
/// <param name="Targets">The signals of the stream that it reads.</param>
/// <param name="Period">The reader's, if it has just one.</param>
/// <param name="SharesStep">Whether the stream may get a value in the reader's step.</param>
internal sealed record WindowRead(BoundWindow Window, IReadOnlyList<Signal> Targets, Period? Period, bool SharesStep)
{
    public WindowShape Shape => Window.Shape;

    public Signal Target => Targets[0];

    public ExprBuilder Build => new(Window.Site);
}

/// <summary>Lowers windows to hidden streams. Windows over one stream share the summaries that they have in common.</summary>
internal sealed class WindowLowering(StreamTable streams, Clocks? clocks)
{
    private readonly Dictionary<object, Expr[]> shared = [];

    /// <summary>Each window, and the expressions through which its memory is found.</summary>
    public List<(Aggregation Window, Expr[] Reads)> Windows { get; } = [];

    public Expr[] Lower(WindowRead read, Expr[]? fallback)
    {
        var build = read.Build;
        var shape = read.Shape;
        var isPlain = IsPlain(read);
        var result = isPlain ? null : Result(read);
        var value = result is null ? PlainValue(read) : [build.Latest(result)];
        var conditions = new List<Expr>();
        if (shape.IsExact)
        {
            conditions.Add(
                shape.Duration is { } duration
                    ? build.Apply(Operator.GreaterOrEqual, build.Latest(clocks!.Now), duration)
                    : build.Apply(Operator.GreaterOrEqual, Summarise(read, WindowResults.Counting, isPlain)[0], shape.Length!.Value)
            );
        }

        if (shape is { Duration: not null, LacksValueWhenEmpty: true })
        {
            conditions.Add(HasHeldWithin(read.Target.Clock!, read));
        }

        Describe(read, result, [.. value, .. conditions]);
        return conditions.Count == 0 ? value : build.If(conditions.Aggregate((left, right) => build.And(left, right)), value, fallback!);
    }

    // Whether the window comes to a few plain reads, which proofs can follow as they are.
    private static bool IsPlain(WindowRead read)
    {
        var isShort = read.Shape.Length <= read.Shape.ShortLength;
        return read.Shape.Function switch
        {
            WindowFunction.Last or WindowFunction.Exists or WindowFunction.Forall => true,
            WindowFunction.Count => read.Shape.Length is not null,
            WindowFunction.Sum or WindowFunction.Min or WindowFunction.Max => isShort,
            WindowFunction.Average => isShort && (read.Target.Type.IsFloat() || read.Target.Type.Bits() < 64),
            WindowFunction.Integral or WindowFunction.Variance or WindowFunction.Deviation or WindowFunction.Percentile => false,
        };
    }

    private void Describe(WindowRead read, Signal? result, Expr[] reads)
    {
        var window = new Aggregation
        {
            Span = read.Window.Site,
            Target = read.Target,
            Function = read.Shape.Function,
            Percent = read.Shape.Percent,
            Duration = read.Shape.Duration,
            Length = read.Shape.Length,
            Result = result,
        };
        Windows.Add((window, reads));
        if (result is not null)
        {
            result.Stream.Window ??= window;
        }
    }

    private Signal? ClockOf(WindowRead read) =>
        read.Shape.Duration is null ? read.Target.Clock : clocks!.Due(read.Period!.Value, read.Window.Site);

    private Expr[] Shared(object key, Func<Expr[]> make) => shared.TryGetValue(key, out var known) ? known : shared[key] = make();

    private Signal Result(WindowRead read)
    {
        var key = (read.Target, read.Shape with { IsExact = false }, ClockOf(read), read.Window.Type.Scalar);
        var result = Shared(key, () =>
            read.Build.Latest(streams.Keep("window", HiddenRole.WindowResult, ClockOf(read), Compute(read, isPlain: false)))
        );
        return ((Access)result[0]).Signal;
    }

    private Expr[] PlainValue(WindowRead read)
    {
        var build = read.Build;
        if (read.Shape.Function != WindowFunction.Last)
        {
            return [Compute(read, isPlain: true)];
        }

        return read.SharesStep
            ? build.Latest(read.Targets)
            : build.Before(read.Targets, read.Targets.Select(signal => build.Zero(signal.Type)));
    }

    private Expr Compute(WindowRead read, bool isPlain)
    {
        var build = read.Build;
        var results = new WindowResults(
            read.Target,
            summary => Summarise(read, summary, isPlain),
            values => build.Latest(streams.Keep("part", HiddenRole.WindowPart, ClockOf(read), values)),
            build
        );
        var value = read.Shape.Function switch
        {
            WindowFunction.Count => results.Count,
            WindowFunction.Sum => results.Sum(),
            WindowFunction.Average => results.Average(),
            WindowFunction.Min => results.Extreme(isMax: false),
            WindowFunction.Max => results.Extreme(isMax: true),
            WindowFunction.Last => build.Latest(read.Target),
            WindowFunction.Exists => Quantify(read, exists: true),
            WindowFunction.Forall => Quantify(read, exists: false),
            WindowFunction.Integral => results.Integral(clocks!.Now),
            WindowFunction.Variance => results.Variance(),
            WindowFunction.Deviation => build.Apply(Operator.Sqrt, results.Variance()),
            WindowFunction.Percentile => results.Percentile(read.Shape.Percent, CapacityOf(read)),
        };
        return build.Cast(value, read.Window.Type.Scalar);
    }

    private static int CapacityOf(WindowRead read) =>
        read.Shape.Length ?? (int)PresenceCheck.MostValues(read.Window.Target.Stream!.Pacing!, read.Shape.Duration!.Value).Numerator;

    // Over time, one stamp tells whether a value that decides it is still in the window.
    private Expr Quantify(WindowRead read, bool exists)
    {
        var build = read.Build;
        var value = build.Latest(read.Target);
        if (read.Shape.Length is { } length)
        {
            var op = exists ? Operator.Or : Operator.And;
            return length == 1 ? value : new Fold(read.Target, 1 - length, 0, build.Bool(!exists), op, build.Span);
        }

        var decides = clocks!.Derived((read.Target, exists), () =>
            build.And(build.Latest(read.Target.Clock!), exists ? value : build.Not(value))
        );
        var isDecided = HasHeldWithin(decides, read);
        return exists ? isDecided : build.Not(isDecided);
    }

    private Operation HasHeldWithin(Signal clock, WindowRead read)
    {
        var build = read.Build;
        var isRecent = build.Apply(Operator.Less, clocks!.Age(clock, read.SharesStep, build), read.Shape.Duration!.Value);
        return build.And(clocks.HasHeld(clock, read.SharesStep, build), isRecent);
    }

    private Expr[] Summarise(WindowRead read, Summary summary, bool isPlain)
    {
        var build = read.Build;
        var shape = read.Shape;
        var counts = summary == WindowResults.Counting;
        if (shape.Duration is { } duration)
        {
            var window = new TimeWindow(read.Target, read.Window.Target.Stream!.Pacing!, duration, read.Period!.Value);
            var shortLength = counts ? 1 : shape.ShortLength;
            Expr[] Whole() => new Buckets(streams, clocks!, window, build).Summarise(summary, shortLength);
            return Shared((counts ? read.Target.Clock : read.Target, summary, duration, window.Period), () =>
                build.Latest(streams.Keep("summary", HiddenRole.WindowPart, ClockOf(read), Whole()))
            );
        }

        return counts
            ? Shared((read.Target.Clock, shape.Length), () => [CountUpTo(shape.Length!.Value, read)])
            : Shared((read.Target, summary, shape.Length, isPlain), () => SummariseLatest(read, summary, isPlain));
    }

    private Access CountUpTo(int length, WindowRead read)
    {
        var build = read.Build;
        var count = streams.Hide("count", HiddenRole.Local, build.Span, ScalarType.Int64, read.Target.Clock);
        count.Definition = build.Apply(
            Operator.Min,
            build.Apply(Operator.Add, build.Before(count, build.Zero(ScalarType.Int64)), 1),
            length
        );
        return build.Latest(count);
    }

    private Expr[] SummariseLatest(WindowRead read, Summary summary, bool isPlain)
    {
        var build = read.Build;
        var length = read.Shape.Length!.Value;
        var clock = read.Target.Clock;
        var value = build.Latest(read.Target);

        // The latest value stands in for missing ones, since no number is beyond all in ideal arithmetic.
        if (summary is ExtremeSummary && isPlain && length > 1)
        {
            return [new Fold(read.Target, 1 - length, 0, value, summary.Operator!.Value, build.Span)];
        }

        var item = summary.Of(value, build);
        var role = isPlain ? HiddenRole.Local : HiddenRole.WindowPart;
        var items = item is [var only] && only == value ? [read.Target] : streams.Keep("item", role, clock, item);
        var whole = new Slider(streams, summary, clock, build).Slide(items, length, read.Shape.ShortLength);

        // A sum starts from 0, so that of negative zeros is a positive one however it is grouped.
        whole = summary is SumSummary { Type: ScalarType.Float64 } ? [build.Add(build.Zero(ScalarType.Float64), whole[0])] : whole;
        return isPlain ? whole : build.Latest(streams.Keep("summary", HiddenRole.WindowPart, clock, whole));
    }
}
