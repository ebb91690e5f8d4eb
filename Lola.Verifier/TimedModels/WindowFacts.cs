using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// All that proofs take on trust about the windows of a timed file. None of it grows with a window's length.
/// The numbers in the file only choose which instances of a fact are stated.
/// </summary>
internal sealed partial class WindowFacts(
    KernelBuilder kernel,
    StepLaws steps,
    ClaimNumbers numbers,
    WindowTable table,
    ModelOptions options
)
{
    private const int MostRelated = 12;
    private const int MostThresholds = 4;
    private const int LongestWrittenOut = 12;
    private const long EverydayCount = 1L << 20;

    private readonly SumBounds sums = new(options.IsIdeal);
    private readonly Formula now = steps.Now;

    /// <summary>Clocks that were made for the values beyond a threshold.</summary>
    public List<ClockHistory> Clocks { get; } = [];

    public void State()
    {
        var related = table.Windows.Take(MostRelated).ToList();
        var pairs = related
            .SelectMany(_ => related, (inner, outer) => (Inner: inner, Outer: outer))
            .Where(pair => pair.Inner != pair.Outer);
        foreach (var size in table.Counts)
        {
            Count(size);
        }

        foreach (var (inner, outer) in pairs)
        {
            Nested(inner, outer);
            Tiled(inner, outer);
            Alongside(inner, outer);
        }

        foreach (var extremes in table.Extremes)
        {
            Extremes(extremes);
        }

        table.Windows.ForEach(Result);
    }

    /// <summary>Where a tally has taken just the window's values, the two agree. Only ideal sums of floats are alike in any order.</summary>
    public void Agree(RunningWindow tally, Formula when)
    {
        var window = tally.Window;
        kernel.State(when, window.Count.Is(tally.Count));
        if (tally.Result is { } result && (window.Function != WindowFunction.Sum || IsExactSum(window)))
        {
            var hasResult = window.Function == WindowFunction.Sum ? Formula.True : window.Extremes!.Exist;
            kernel.State(when & window.Reader.Flag & hasResult, ((Formula)window.Result).Is(result));
        }
    }

    private bool IsExactSum(ModelWindow window) => options.IsIdeal || window.Result.Type.IsInteger();

    // Whether more matters of a count than that it is not zero.
    private bool IsAddedUp(WindowCount size) =>
        table.Windows.Exists(window =>
            window.Size == size
            && (options.IsForSearch || window.Function is WindowFunction.Count or WindowFunction.Sum)
            && !IsOnlyTested(window)
        );

    private bool IsOnlyTested(ModelWindow window) =>
        numbers.IsOnlyTestedForZero(window.Original) && window.Function == WindowFunction.Count;

    private void Result(ModelWindow window)
    {
        Formula result = window.Result;
        Formula isRead = window.Reader.Flag;
        var description = window.Description;
        var tumbles = description.Duration is { } duration && window.Reader.Periodic?.Period.Length == duration;
        if (tumbles && window.Size.Clock.Periodic is null && !IsOnlyTested(window))
        {
            var since = $"the last deadline of {window.Reader.Name}";
            Agree(RunningWindow.Of(kernel, [window], since, now > 0, Formula.Before(window.Reader.Flag))[0], isRead);
        }

        if (window.Extremes is not { } extremes)
        {
            kernel.State(isRead, result.Is(window.Count.As(result.Type)));
            if (result.Type is ScalarType.Int64 or ScalarType.UInt64)
            {
                kernel.State(result >= 0 & result <= (window.Size.Capacity ?? Limits.Time));
            }

            return;
        }

        var keepsType = result.Type == extremes.Min.Type;
        Action? state = window.Function switch
        {
            WindowFunction.Min when keepsType => () => kernel.State(isRead & extremes.Exist, result.Is(extremes.Min)),
            WindowFunction.Max when keepsType => () => kernel.State(isRead & extremes.Exist, result.Is(extremes.Max)),
            WindowFunction.Percentile when keepsType => () => Percentile(window, extremes),
            WindowFunction.Average when keepsType => () => Average(window, extremes),
            WindowFunction.Sum when keepsType => () => Sum(window, extremes),
            WindowFunction.Variance or WindowFunction.Deviation when result.Type.IsFloat() => () => Spread(window, extremes),
            WindowFunction.Integral when result.Type.IsFloat() && description.Duration is not null => () => Integral(window, extremes),
            _ => null,
        };
        state?.Invoke();
        Thresholds(window, extremes);
    }
}
