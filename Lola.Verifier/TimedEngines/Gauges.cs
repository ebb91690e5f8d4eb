using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedEngines;

/// <summary>A sum of a model's signals, and the numbers in rising order that may bound it from above.</summary>
internal sealed record Gauge(IReadOnlyList<Summand> Sum, Rational[] Rungs)
{
    /// <summary>The highest rung that is a likely bound; null for all. Above it, a sum that merely grows with time only seems bounded.</summary>
    public Rational? LikelyUpTo { get; init; }

    /// <summary>How near to a rung sampled runs must come for it to be a likely bound; null if they need not.</summary>
    public Rational? Nearness { get; init; }
}

/// <summary>Lists the sums that are worth bounding, the simplest first: one signal, two, and counters against the time that they measure.</summary>
internal sealed class Gauges(TimedModel model, ModelState state)
{
    private const int MostSingles = 100;
    private const int MostNumbers = 16;
    private const int MostInTriples = 5;
    private const int MostPaces = 4;

    private static readonly int[] Signs = [1, -1];

    private readonly Dictionary<Rational, Rational[]> timeRungs = [];
    private readonly ClaimNumbers numbers = model.Numbers;

    public List<Gauge> All()
    {
        var wholes = WholeRungs();
        var reals = Sorted(
            PlainNumbers()
                .Concat(model.Table.Extremes.SelectMany(each => each.LikelyBounds).Select(bound => bound.Exact))
                .SelectMany(number => new[] { number, -number })
        );
        Rational[] RungsOf(Signal signal)
        {
            if (ModelState.IsTime(signal))
            {
                return TimeRungs(0);
            }

            return signal.Type.IsFloat() ? reals : wholes;
        }

        var singles = state
            .All.Where(signal => signal.Type != ScalarType.Bool)
            .Take(MostSingles)
            .Select(signal => new Gauge([new(1, signal)], RungsOf(signal)))
            .ToLookup(gauge => state.Instants.Contains(gauge.Sum[0].Signal));
        var differences =
            from kind in new[] { state.Instants, state.Counters, state.Reals }
            from pair in Pairs(kind)
            select new Gauge([new(1, pair.First), new(-1, pair.Second)], RungsOf(pair.First));
        var counters = state.Counters.FindAll(state.IsComputed);
        var sums = Pairs(counters).Select(pair => new Gauge([new(1, pair.First), new(1, pair.Second)], wholes));
        var triples =
            from whole in counters.Take(MostInTriples)
            from pair in Pairs([.. counters.Take(MostInTriples).Where(part => part != whole)])
            select new Gauge([new(1, whole), new(-1, pair.First), new(-1, pair.Second)], wholes);
        Gauge[] all =
        [
            .. singles[false],
            .. differences,
            .. Timers(),
            .. Paced(),
            .. Budgets(),
            .. Swings(),
            .. Travelled(),
            .. Drifts(),
            .. singles[true],
            .. sums,
            .. triples,
        ];
        return
        [
            .. all.SelectMany(gauge => new[] { gauge, Negated(gauge) })
                .Select(gauge => gauge with { LikelyUpTo = LikelyUpTo(gauge.Sum), Nearness = Nearness(gauge.Sum) }),
        ];
    }

    private static Gauge Negated(Gauge gauge) =>
        gauge with
        {
            Sum = [.. gauge.Sum.Select(summand => summand with { Factor = -summand.Factor })],
        };

    // One number may well have a limit that no short run comes near. A relation between several is seen at once.
    private Rational? Nearness(IReadOnlyList<Summand> sum)
    {
        // Nor do runs often move an input at the very speed that is allowed.
        var isTravel =
            sum.Count >= 3
            && state.UserTimes.Contains(sum[^2].Signal)
            && (sum[0].Signal.Type.IsFloat() || state.IsLatestInput(sum[0].Signal));
        if (isTravel || (sum.Count == 1 && (!ModelState.IsTime(sum[0].Signal) || sum[0].Factor.Sign < 0)))
        {
            return null;
        }

        var isTime = sum.Any(summand => ModelState.IsTime(summand.Signal));
        var periods = isTime ? numbers.Periods.Select(period => period.Length).DefaultIfEmpty(Nanoseconds.PerSecond / 1_000) : [];
        return sum.Select(summand => summand.Factor.Abs()).Concat(periods).Max();
    }

    private Rational? LikelyUpTo(IReadOnlyList<Summand> sum)
    {
        var instants = sum.Where(summand => state.Instants.Contains(summand.Signal));
        var growsWithTime =
            instants.Sum(summand => summand.Factor.Sign) > 0 && !sum.Any(summand => state.UserTimes.Contains(summand.Signal));
        return growsWithTime ? 2 * numbers.Periods.Select(period => period.Length).DefaultIfEmpty().Max() : null;
    }

    private static IEnumerable<(Signal First, Signal Second)> Pairs(List<Signal> signals) =>
        signals.SelectMany((first, index) => signals.Skip(index + 1).Select(second => (first, second)));

    private static Rational[] Sorted(IEnumerable<Rational> rungs) => [.. rungs.Append(0).Distinct().Order()];

    private static Summand[] Elapsed(Signal time, Signal? since) => since is null ? [new(-1, time)] : [new(-1, time), new(1, since)];

    private IEnumerable<Rational> PlainNumbers() =>
        numbers.Numbers.Except(numbers.Durations.Select(duration => (Rational)duration)).Take(MostNumbers);

    private IEnumerable<Rational> SmallestNumbers() => PlainNumbers().Where(number => number.Sign > 0).Order().Take(2);

    private Rational[] WholeRungs()
    {
        var ratios = numbers.Periods.SelectMany(
            _ => numbers.Durations,
            (period, duration) => (Rational)(duration / period.Length).Ceiling()
        );
        var bounds = model.Table.Extremes.SelectMany(each => each.LikelyBounds).Select(bound => bound.Exact);
        var marks = PlainNumbers().Concat(ratios).Concat(bounds).Where(number => number.IsInteger).Append(0);
        return Sorted(marks.SelectMany(mark => new[] { mark, -mark }).SelectMany(mark => new[] { mark - 1, mark, mark + 1 }));
    }

    // Around zero and the file's durations, by a pace or else by the periods, and a nanosecond less for a strict bound.
    private Rational[] TimeRungs(Rational pace)
    {
        if (!timeRungs.TryGetValue(pace, out var rungs))
        {
            List<Rational> units = pace.Sign > 0 ? [pace] : [.. numbers.Periods.Take(2).Select(period => period.Length)];
            var spans = numbers.Spans.Select(span => (Rational)span).Concat(PlainNumbers().Select(number => number.Abs() * pace));
            var marks = spans.SelectMany(span => new[] { span, -span }).Concat(units).Concat(units.Select(unit => -unit)).Append(0);
            var beside = marks.SelectMany(mark =>
                units.SelectMany(unit => Enumerable.Range(-1, pace.Sign > 0 ? 4 : 3).Select(times => mark + (unit * times))).Append(mark)
            );
            timeRungs[pace] = rungs = Sorted(
                beside.SelectMany(mark => mark.IsInteger ? new[] { mark - 1, mark } : [mark.Floor(), mark.Ceiling()]).Append(1)
            );
        }

        return rungs;
    }

    private IEnumerable<Signal> LastDeadlines => model.Steps.Periods.Take(2).Select(period => period.Last);

    private IEnumerable<Signal?> Origins(Signal time) => state.Instants.Skip(1).Where(instant => instant != time).Prepend(null);

    private IEnumerable<Signal> Moving() => state.Counters.Concat(model.Options.IsIdeal ? state.Reals : []).Where(state.IsComputed);

    // A duration that runs up or down with the time.
    private IEnumerable<Gauge> Timers() =>
        from timer in state.UserTimes
        from time in state.Instants.Take(1 + model.Steps.Periods.Count).Except([timer])
        from since in Origins(time)
        where since is not null && since != timer
        from sign in Signs
        select new Gauge([new(sign, timer), .. Elapsed(time, since)], TimeRungs(0));

    // A number that moves by a step at each deadline, or no more often than a duration allows.
    private IEnumerable<Gauge> Paced() =>
        from counter in Moving()
        from pace in PacesOf(counter)
        from since in Origins(pace.Time)
        from sign in Signs
        select new Gauge([new(sign * pace.Length, counter), .. Elapsed(pace.Time, since)], TimeRungs(pace.Length));

    // A float that moves no faster than a speed, from one of the file's numbers or as far beyond it as a delay allows.
    private IEnumerable<Gauge> Travelled() =>
        from rate in model.Options.IsIdeal && state.UserTimes.Count > 0 ? numbers.Rates : []
        let pace = Nanoseconds.PerSecond / rate
        let starts = PlainNumbers().Append(0).SelectMany(number => new[] { number * pace, -number * pace })
        let rungs = Sorted(starts.SelectMany(start => numbers.Delays.Take(2).Select(delay => start + delay).Append(start)))
        from real in state.Reals.Take(MostPaces)
        from time in state.UserTimes
        from since in state.Stamps.Concat(state.UserTimes).Concat(LastDeadlines).Except([time]).Prepend(null)
        from sign in Signs
        select new Gauge([new(sign * pace, real), .. Elapsed(time, since)], rungs);

    // Two inputs that part no faster than a speed, or by a step in each delay, since the later of them came.
    private IEnumerable<Gauge> Drifts() =>
        from pair in Pairs([.. state.Counters.Concat(model.Options.IsIdeal ? state.Reals : []).Where(state.IsLatestInput).Take(MostPaces)])
        where pair.First.Type == pair.Second.Type
        let stepwise = numbers.Delays.Order().Take(2).SelectMany(_ => SmallestNumbers(), (delay, step) => delay / step)
        from pace in numbers.Rates.Select(rate => Nanoseconds.PerSecond / rate).Concat(stepwise)
        from time in state.UserTimes.Take(2)
        from since in state.Stamps.Concat(state.UserTimes).Except([time]).Take(MostPaces)
        from sign in Signs
        select new Gauge([new(sign * pace, pair.First), new(-sign * pace, pair.Second), .. Elapsed(time, since)], TimeRungs(pace));

    // What a window has taken, together with what is left to spend, against the time since the window's start.
    private IEnumerable<Gauge> Budgets() =>
        from taken in model.Tallies.Select(tally => tally.Result ?? tally.Count).Distinct()
        from stock in Moving().Except([taken])
        from pace in PacesOf(stock)
        from start in model.Starts.Take(2)
        from sign in Signs
        select new Gauge([new(pace.Length, taken), new(sign * pace.Length, stock), .. Elapsed(pace.Time, start)], TimeRungs(pace.Length));

    // Two of a stream's latest value and its extremes in a window, which part by no more than a step with each further value.
    private IEnumerable<Gauge> Swings() =>
        from tallies in model.Tallies.Where(tally => tally.IsExtreme).GroupBy(tally => tally.Values!).Take(2)
        let values = tallies.Key
        where model.Options.IsIdeal || values.Fresh.Type.IsInteger()
        from step in values.Fresh.Definition is null ? SmallestNumbers() : StepsIn(values.Fresh.Definition).Distinct().Take(2)
        from tally in tallies
        from other in tallies.Select(each => each.Result!).Except([tally.Result!]).Concat(values.Kept.Take(1))
        from sign in Signs
        select new Gauge([new(sign, tally.Result!), new(-sign, other), new(-step, tally.Count)], [-step, 0]);

    // The times that one unit of a counter may stand for, each with the clock that tells them.
    private IEnumerable<(Rational Length, Signal Time)> PacesOf(Signal counter)
    {
        var values = model.Removal.Values.FirstOrDefault(values => values.Kept.Contains(counter));
        var steps = StepsIn(values?.Fresh.Definition).Concat(counter.Type.IsFloat() ? [] : [1]).Distinct().Take(MostPaces).ToList();
        var periods = values?.Clock.Periodic is { } own ? [own] : model.Steps.Periods;
        var periodic = periods.Take(MostPaces).SelectMany(_ => steps, (period, step) => (period.Period.Length / step, period.Last));
        if (values?.Clock.Periodic is not null || counter.Type.IsFloat())
        {
            return periodic;
        }

        var spaced =
            from gap in numbers.Delays.Take(MostPaces)
            from time in state.Stamps.Concat(state.UserTimes).Take(MostPaces)
            select ((Rational)gap, time);
        return periodic.Concat(spaced);
    }

    /// <summary>The numbers that a definition adds or subtracts.</summary>
    public static IEnumerable<Rational> StepsIn(Expr? definition) =>
        definition?.Descendants().SelectMany(ClaimNumbers.StepsOf).Select(step => step.Exact.Abs()) ?? [];
}
