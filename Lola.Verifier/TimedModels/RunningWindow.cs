using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>A window's function over the values that come from some moment on, computed as they come.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Result">Their sum, minimum or maximum; null for other functions.</param>
internal sealed record RunningWindow(Signal Count, Signal? Result)
{
    /// <param name="kernel">Gets the signals.</param>
    /// <param name="window">Gives the values and the function.</param>
    /// <param name="since">Words for the moment.</param>
    /// <param name="counts">Whether a value of this step is to be taken.</param>
    /// <param name="restarts">Whether those of earlier steps are to be forgotten.</param>
    public static RunningWindow Of(KernelBuilder kernel, ModelWindow window, string since, Formula counts, Formula restarts)
    {
        var clock = window.Size.Clock;
        var takes = clock.Flag & counts;
        Formula Earlier(Signal self) => Formula.If(restarts, Formula.Zero(self.Type), Formula.Before(self));
        var count = kernel.Define($"count({clock.Name}, since {since})", new StreamType(ScalarType.Int64), self =>
            Formula.If(takes, Earlier(self) + 1, Earlier(self))
        );

        if (
            window.Extremes?.Values is not { } values
            || Combination(window.Function) is not { } op
            || values.Fresh.Type != window.Result.Type
        )
        {
            return new RunningWindow(count, null);
        }

        Formula Next(Signal self) => Formula.If(Earlier(count) > 0, Earlier(self).Apply(op, values.Fresh), values.Fresh);
        var name = $"{window.Function.ToString().ToLowerInvariant()}({values.Name}, since {since})";
        return new RunningWindow(count, kernel.Define(name, values.Fresh.Declared, self => Formula.If(takes, Next(self), Earlier(self))));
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
