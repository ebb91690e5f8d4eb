using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>
/// A range that is kept up to date as it slides. Each step feeds it the newest element. Outside the trace it is fed
/// a constant default; for any other default it is fed a neutral value, and the result is mended at the edges.
/// </summary>
internal abstract class SlidingRange(Fold fold, int delay, Value neutral)
{
    private readonly Value? constant = Constants.Of(fold.Default!);

    /// <summary>The elements that it reads of its signal.</summary>
    public virtual IEnumerable<Sample> Samples => [Newest];

    /// <summary>The first step at which no position of the range needs mending for being before the start.</summary>
    public int Warmup => HasConstantDefault ? 0 : delay - fold.From;

    public Signal Signal => fold.Signal;

    /// <summary>
    /// Set in a timed class for a range that ends in the past, which may be read in steps where its signal has no value.
    /// Its fold is moved one offset ahead and it is fed after its readers, so that it always holds what the next reader needs.
    /// </summary>
    public bool IsAhead { get; set; }

    /// <summary>The oldest of its signal's values that the next step needs, beyond what it saves itself.</summary>
    public virtual Sample OldestNeeded => Newest;

    protected Fold Fold => fold;

    protected int Width => fold.To - fold.From + 1;

    /// <summary>How many of the elements that it was fed are still in the range when it is next read.</summary>
    protected int SavedWidth => IsAhead ? Width : Width - 1;

    protected bool HasConstantDefault => constant is not null;

    protected Value Filler => constant ?? neutral;

    protected Sample Newest => new(fold.Signal, fold.To, delay, Filler);

    protected string Stem => Fields.StemOf(fold.Signal);

    protected string Label => FormattableString.Invariant($"{fold.Signal.Name}[{fold.From}..{fold.To}]");

    /// <summary>Runs at every step, whether or not the range is evaluated.</summary>
    public abstract IEnumerable<Statement> Update(StepFrame frame, StepValues signals);

    /// <summary>What it adds to a saved state.</summary>
    public abstract IEnumerable<SavedValues> Saved(StepFrame frame);

    /// <summary>Statements that compute what it does not save, once the signal's history is restored.</summary>
    public virtual IEnumerable<string> Rebuild(StepFrame frame, Histories histories) => [];

    public Term Result(StepFrame frame, Term fallback)
    {
        var fed = IsAhead ? frame.Earlier : frame;
        var (before, after) = fed.Missing(fold, delay);
        if (HasConstantDefault || (before.Constant is not null && after.Constant is not null))
        {
            return Aggregate(fed);
        }

        Term Any(Term count) => frame.Terms.Apply(Operator.Greater, count, frame.Terms.Int64(0));
        return Mend(fed, new Gaps(before, after, Any(before), Any(after), fallback));
    }

    /// <summary>The result over all that was fed.</summary>
    protected abstract Term Aggregate(StepFrame frame);

    /// <summary>The result with the default in the gaps. It mentions the default once, and evaluates it only if the range's expansion would.</summary>
    protected abstract Term Mend(StepFrame frame, Gaps gaps);

    /// <summary>An element, or the filler outside the trace.</summary>
    protected Term Element(StepFrame frame, StepValues signals, Sample sample)
    {
        var terms = frame.Terms;
        var started = signals.Histories.IsPreloaded(sample) ? terms.Bool(true) : frame.HasStarted(sample.Lag);
        return terms.If(terms.And(started, HasNotEnded(frame, sample)), signals.Read(frame, sample), terms.Constant(Filler));
    }

    // When a past element is beyond the end, so is its reader, and what is fed no longer matters.
    protected static Term HasNotEnded(StepFrame frame, Sample sample) =>
        sample.Offset > 0 ? frame.HasNotEnded(sample.Lag) : frame.Terms.Bool(true);

    /// <summary>How many positions are missing at each end, whether any are, and the default.</summary>
    protected sealed record Gaps(Term Before, Term After, Term AnyBefore, Term AnyAfter, Term Default);
}
