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

    protected Fold Fold => fold;

    protected int Width => fold.To - fold.From + 1;

    protected bool HasConstantDefault => constant is not null;

    protected Value Filler => constant ?? neutral;

    protected Sample Newest => new(fold.Signal, fold.To, delay, Filler);

    protected string Stem => Fields.StemOf(fold.Signal);

    protected string Label => FormattableString.Invariant($"{fold.Signal.Name}[{fold.From}..{fold.To}]");

    /// <summary>Runs at every step, whether or not the range is evaluated.</summary>
    public abstract IEnumerable<Statement> Update(Frame frame, Signals signals);

    public Term Result(Frame frame, Term fallback)
    {
        var (terms, (before, after)) = (frame.Terms, frame.Missing(fold, delay));
        return HasConstantDefault || (before.Constant is not null && after.Constant is not null)
            ? Aggregate(frame)
            : Mend(
                frame,
                new Gaps(
                    before,
                    after,
                    terms.Apply(Operator.Greater, before, terms.Int64(0)),
                    terms.Apply(Operator.Greater, after, terms.Int64(0)),
                    fallback
                )
            );
    }

    /// <summary>The result over all that was fed.</summary>
    protected abstract Term Aggregate(Frame frame);

    /// <summary>The result with the default in the gaps. It mentions the default once, and evaluates it only if the range's expansion would.</summary>
    protected abstract Term Mend(Frame frame, Gaps gaps);

    /// <summary>An element, or the filler outside the trace.</summary>
    protected Term Element(Frame frame, Signals signals, Sample sample)
    {
        var terms = frame.Terms;
        var started = signals.IsPreloaded(sample) ? terms.Bool(true) : frame.HasStarted(sample.Lag);
        return terms.If(terms.And(started, HasNotEnded(frame, sample)), signals.Read(frame, sample), terms.Constant(Filler));
    }

    // When a past element is beyond the end, so is its reader, and what is fed no longer matters.
    protected static Term HasNotEnded(Frame frame, Sample sample) =>
        sample.Offset > 0 ? frame.HasNotEnded(sample.Lag) : frame.Terms.Bool(true);

    /// <summary>How many positions are missing at each end, whether any are, and the default.</summary>
    protected sealed record Gaps(Term Before, Term After, Term AnyBefore, Term AnyAfter, Term Default);
}
