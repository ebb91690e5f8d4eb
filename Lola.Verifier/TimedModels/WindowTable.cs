using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>Makes the signals that facts about windows speak of. Windows share those that mean the same.</summary>
internal sealed class WindowTable(KernelBuilder kernel, ClockRemoval removal, Timing timing)
{
    private static readonly StreamType Whole = new(ScalarType.Int64);

    private readonly Dictionary<(ClockHistory, long?, int?), WindowCount> counts = [];
    private readonly Dictionary<(ValueHistory, WindowCount), WindowExtremes> extremes = [];

    public List<ModelWindow> Windows { get; } = [];

    public IEnumerable<WindowCount> Counts => counts.Values;

    public IEnumerable<WindowExtremes> Extremes => extremes.Values;

    /// <summary>Completes the translation. The stream in a window may read further windows.</summary>
    public void Complete()
    {
        removal.Complete();
        while (Windows.Count < removal.Windows.Count)
        {
            var result = removal.Windows[Windows.Count];
            var window = result.Stream.Window!;
            var size = CountOf(window);
            var values = window.Function == WindowFunction.Count ? null : ExtremesOf(window, size);
            Windows.Add(new ModelWindow(result, removal.Counterparts[result], removal.ClockOf(result.Clock!), size, values));
            removal.Complete();
        }
    }

    private static string Extent(Aggregation window) =>
        window.Duration is { } duration ? Nanoseconds.ToLiteral(duration) : FormattableString.Invariant($"{window.Length} values");

    private WindowCount CountOf(Aggregation window)
    {
        var original = window.Target.Clock!;
        var clock = removal.ClockOf(original);
        var key = (clock, window.Duration, window.Length);
        if (!counts.TryGetValue(key, out var size))
        {
            var name = $"count({clock.Name}, {Extent(window)})";
            var count = window.Length is { } length
                ? kernel.Define(name, Whole, self => ((Formula)clock.Total).Min(Formula.Number(self.Type, length)))
                : kernel.Input(name, Whole, new WindowMeasure(window, WindowFunction.Count));
            var pace = timing.Periods.FirstOrDefault(periodic => removal.Logic.Implies(original, periodic.Due));
            counts[key] = size = new WindowCount(clock, window, count) { Pace = pace?.Period };
        }

        return size;
    }

    private WindowExtremes ExtremesOf(Aggregation window, WindowCount size)
    {
        var values = removal.ValuesOf(window.Target);
        Signal Extreme(string name, WindowFunction function) =>
            kernel.Input(
                $"{name}({values.Name}, {Extent(window)})",
                values.Fresh.Declared,
                new WindowMeasure(window, function),
                isStandIn: true
            );

        if (!extremes.TryGetValue((values, size), out var pair))
        {
            pair = new WindowExtremes(values, size, Extreme("min", WindowFunction.Min), Extreme("max", WindowFunction.Max));
            extremes[(values, size)] = pair;
        }

        return pair;
    }
}
