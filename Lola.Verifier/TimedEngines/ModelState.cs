using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedEngines;

/// <summary>The signals of a model that mean something in every step, sorted by what they measure.</summary>
internal sealed class ModelState
{
    private const int MostOfAKind = 8;

    private readonly HashSet<Signal> copies;
    private readonly HashSet<Signal> latestInputs;

    public ModelState(TimedModel model)
    {
        All = [.. Lasting(model)];
        var held = model.Removal.Values.Where(values => values.Kept.Count > 0).ToList();
        var users = held.Select(values => values.Kept[0])
            .Concat(held.SelectMany(values => values.Kept.Skip(1).Take(1)))
            .Intersect(All)
            .ToList();
        var ofInputs = held.Where(values => values.Fresh.Definition is null).SelectMany(values => values.Kept);
        copies = [.. ofInputs, .. model.Table.Extremes.SelectMany(extremes => new[] { extremes.Values.Lowest, extremes.Values.Highest })];
        latestInputs = [.. held.Select(values => values.Kept[0]).Intersect(copies)];
        var gaps = model.Clocks.SelectMany(clock => clock.ExistingGaps);
        var ticks = model.Steps.Periods.Where(period => period.Ticks.IsValueCreated).Select(period => period.Ticks.Value);
        var older = held.SelectMany(values => values.Kept.Skip(2));
        var related = users.Concat(All).Except(gaps).Except(ticks).Except(older).ToList();

        Stamps =
        [
            .. model
                .Clocks.Where(clock => clock.Periodic is null)
                .Select(clock => clock.ExistingStamp)
                .OfType<Signal>()
                .Intersect(All)
                .Take(MostOfAKind),
        ];
        UserTimes = [.. users.Where(IsTime).Take(MostOfAKind / 2)];
        Instants =
        [
            model.Steps.Now,
            .. model.Steps.Periods.Select(period => period.Last).Take(MostOfAKind / 2),
            .. model.Starts.Take(2),
            .. Stamps,
            .. model.LastArrival is { } last ? [last] : Array.Empty<Signal>(),
            .. UserTimes,
        ];
        Counters =
        [
            .. related
                .Where(signal => signal.Type.IsInteger() && signal.Declared.Shape is not (TypeShape.Enum or TypeShape.Duration))
                .Take(MostOfAKind),
        ];
        Reals = [.. related.Where(signal => signal.Type.IsFloat()).Take(2 * MostOfAKind)];
    }

    public List<Signal> All { get; }

    /// <summary>When clocks that are no periods last held.</summary>
    public List<Signal> Stamps { get; }

    /// <summary>The user's held durations, which may be points in time or lengths of it.</summary>
    public List<Signal> UserTimes { get; }

    /// <summary>All that may be points in time.</summary>
    public List<Signal> Instants { get; }

    public List<Signal> Counters { get; }

    public List<Signal> Reals { get; }

    /// <summary>False for one that only keeps a value that came from elsewhere, and so counts nothing.</summary>
    public bool IsComputed(Signal signal) => !copies.Contains(signal);

    public bool IsLatestInput(Signal signal) => latestInputs.Contains(signal);

    public static bool IsTime(Signal signal) => signal.Declared.Shape == TypeShape.Duration;

    /// <summary>Those that are carried from step to step, and those that follow from them and the time.</summary>
    public static IEnumerable<Signal> Lasting(TimedModel model)
    {
        var cone = model.Goal.Cone;
        var carried = cone.Reads.Where(read => read.From < 0 && read.Signal.Definition is not null).Select(read => read.Signal);
        var periodic = model.Steps.Periods.Select(period => period.Last);
        var seen = model.Removal.Values.Where(values => values.Kept.Count > 0).Select(values => values.Clock.Seen);
        return carried.Concat(periodic).Concat(seen).Concat(model.Starts).Append(model.Steps.Now).Intersect(cone.Signals);
    }
}
