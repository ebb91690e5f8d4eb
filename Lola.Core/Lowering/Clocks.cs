using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Text;

namespace Lola.Core.Lowering;

/// <summary>The hidden signals of a timed file that say when things happen. Each is made once.</summary>
internal sealed class Clocks
{
    private readonly StreamTable streams;
    private readonly Signal isRow;
    private readonly Dictionary<Period, Signal> due = [];
    private readonly Dictionary<object, Signal> made = [];

    public Clocks(StreamTable streams, IEnumerable<Symbol> inputs)
    {
        this.streams = streams;
        Now = streams.Hide("now", HiddenRole.Timing, default, StreamType.Duration, null).Signals[0];
        isRow = Flag("row", default);
        foreach (var input in inputs)
        {
            streams[input].Clock = Flag("has", input.NameSpan);
        }
    }

    public Signal Now { get; }

    public Timing Timing =>
        new(Now, isRow, [.. due.Select(pair => new PeriodicClock(pair.Key, pair.Value)).OrderBy(clock => clock.Period.Length)]);

    public Signal Due(Period period, SourceSpan span)
    {
        if (!due.TryGetValue(period, out var flag))
        {
            due[period] = flag =
                due.Count < Limits.Periods
                    ? Flag("due", span)
                    : throw new DiagnosticException(
                        LanguageCodes.LimitExceeded,
                        span,
                        $"A file may have {Limits.Periods} different periods at most."
                    );
        }

        return flag;
    }

    public Signal Of(Pacing pacing, SourceSpan span)
    {
        var rows = pacing.Rows.Select(inputs => inputs.Length == 0 ? [isRow] : inputs.Select(input => streams[input].Clock!).ToList());
        List<List<Signal>> alternatives = [.. rows, .. pacing.Periods.Select(period => new List<Signal> { Due(period, span) })];
        if (alternatives is [[var only]])
        {
            return only;
        }

        var build = new ExprBuilder(span);
        var key = string.Join("|", alternatives.Select(flags => string.Join("&", flags)));
        Expr All(List<Signal> flags) => Chains.Fold(build.Latest(flags), (left, right) => build.And(left, right));
        return Derived(key, () => Chains.Fold(alternatives.ConvertAll(All), (left, right) => build.Or(left, right)));
    }

    /// <summary>A clock that is made once for each key.</summary>
    public Signal Derived(object key, Func<Expr> definition) =>
        Once(key, () => streams.Keep("clock", HiddenRole.Clock, null, definition())[0]);

    /// <summary>Whether a clock has ever held.</summary>
    /// <param name="includesThisStep">False where it cannot hold in this step, so that the reader need not wait for it.</param>
    public Expr HasHeld(Signal clock, bool includesThisStep, ExprBuilder build)
    {
        var seen = Once((HiddenRole.Seen, clock), () => streams.Keep("seen", HiddenRole.Seen, clock, build.Bool(true))[0]);
        return includesThisStep ? build.Latest(seen) : build.Before(seen, build.Bool(false));
    }

    /// <summary>The time since a clock last held, or since the start.</summary>
    public Expr Age(Signal clock, bool includesThisStep, ExprBuilder build)
    {
        var stamp = Once((HiddenRole.Stamp, clock), () => Stamp(clock, build));
        return build.Subtract(
            build.Latest(Now),
            includesThisStep ? build.Latest(stamp) : build.Before(stamp, build.Zero(ScalarType.Int64))
        );
    }

    private Signal Stamp(Signal clock, ExprBuilder build)
    {
        var stamp = streams.Hide("stamp", HiddenRole.Stamp, build.Span, StreamType.Duration, clock).Signals[0];
        stamp.Definition = build.Latest(Now);
        return stamp;
    }

    private Signal Once(object key, Func<Signal> make) => made.TryGetValue(key, out var signal) ? signal : made[key] = make();

    private Signal Flag(string label, SourceSpan span) => streams.Hide(label, HiddenRole.Timing, span, ScalarType.Bool, null);
}
