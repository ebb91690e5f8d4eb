using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>A window's function over the values that come from some moment on, computed as they come.</summary>
/// <param name="Window">Gives the values and the function.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Result">Their sum, minimum or maximum; null for other functions.</param>
internal sealed record RunningWindow(ModelWindow Window, Signal Count, Signal? Result)
{
    /// <summary>Whether the result is a minimum or a maximum.</summary>
    public bool IsExtreme => Result is not null && Window.Function != WindowFunction.Sum;

    public ValueHistory? Values => Window.Extremes?.Values;

    /// <param name="kernel">Gets the signals.</param>
    /// <param name="windows">Over streams of one clock, so that they share their count.</param>
    /// <param name="since">Words for the moment.</param>
    /// <param name="counts">Whether a value of this step is to be taken.</param>
    /// <param name="restarts">Whether those of earlier steps are to be forgotten.</param>
    public static List<RunningWindow> Of(KernelBuilder kernel, List<ModelWindow> windows, string since, Formula counts, Formula restarts)
    {
        var clock = windows.Select(window => window.Size.Clock).Distinct().Single();
        var takes = clock.Flag & counts;
        Formula Earlier(Signal self) => Formula.If(restarts, Formula.Zero(self.Type), Formula.Before(self));
        var count = kernel.Define($"count({clock.Name}, since {since})", new StreamType(ScalarType.Int64), self =>
            Formula.If(takes, Earlier(self) + 1, Earlier(self))
        );

        Signal? ResultOf(ModelWindow window)
        {
            if (
                window.Extremes?.Values is not { } values
                || Combination(window.Function) is not { } op
                || values.Fresh.Type != window.Result.Type
            )
            {
                return null;
            }

            Formula Next(Signal self) => Formula.If(Earlier(count) > 0, Earlier(self).Apply(op, values.Fresh), values.Fresh);
            var name = $"{window.Function.ToString().ToLowerInvariant()}({values.Name}, since {since})";
            return kernel.Define(name, values.Fresh.Declared, self => Formula.If(takes, Next(self), Earlier(self)));
        }

        return windows.ConvertAll(window => new RunningWindow(window, count, ResultOf(window)));
    }

    private static Operator? Combination(WindowFunction function) =>
        function switch
        {
            WindowFunction.Sum => Operator.Add,
            WindowFunction.Min => Operator.Min,
            WindowFunction.Max => Operator.Max,
            _ => null,
        };
}
