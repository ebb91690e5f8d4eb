using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Analysis;

/// <summary>Checks the reads of a timed file: a direct one is sure of a value, none is of the future, and each window has fixed memory.</summary>
internal sealed class PresenceCheck(SourceModel model, UseTable uses, List<Diagnostic> errors)
{
    public void Run()
    {
        foreach (var clause in model.Declared.SelectMany(symbol => symbol.Clauses))
        {
            var reported = new HashSet<Symbol>();
            var own = uses.Of(clause).Select(use => (use, reader: clause.Owner));
            foreach (var (use, reader) in own.Concat(clause.Locals.SelectMany(local => uses.Of(local).Select(use => (use, local)))))
            {
                if (!reported.Contains(use.Target) && ErrorOf(use, reader, clause) is { } error)
                {
                    reported.Add(use.Target);
                    errors.Add(error);
                }
            }
        }
    }

    /// <summary>The most values that a periodic stream can have in a time window.</summary>
    public static Rational MostValues(Pacing target, long duration) =>
        target.Periods.Aggregate((Rational)0, (sum, period) => sum + (duration / period.Length).Ceiling() + 1);

    private static Diagnostic? WindowError(BoundWindow window, Pacing reader)
    {
        Diagnostic Error(DiagnosticCode code, string message) => new(code, window.Site, message);

        if (reader.OnlyPeriod is not { } period)
        {
            var advice = "Give it a pacing such as @1Hz, or count values with over_discrete.";
            return Error(LanguageCodes.BadWindow, $"A time window needs a reader with one period, and this one has {reader}. {advice}");
        }

        var duration = window.Shape.Duration!.Value;
        if (duration / period.Length > Limits.Buckets)
        {
            return Error(
                LanguageCodes.LimitExceeded,
                $"A window may span {Limits.Buckets} of its reader's periods at most. Read it less often."
            );
        }

        if (window.Shape.Function != WindowFunction.Percentile || window.Target.Stream is not { Pacing: { } paced } target)
        {
            return null;
        }

        if (paced.Rows.Count > 0)
        {
            var advice =
                $"Use over_discrete, or take it from a periodic stream such as 'output sampled @10Hz := {target.Name}.hold(or: 0)'.";
            return Error(
                LanguageCodes.BadWindow,
                $"A percentile keeps every value, and '{target.Name}' may have any number in that time. {advice}"
            );
        }

        return MostValues(paced, duration) > Limits.Buckets
            ? Error(LanguageCodes.LimitExceeded, $"A percentile may be taken from {Limits.Buckets} values at most. Shorten the window.")
            : null;
    }

    private static string Describe(Symbol owner) => owner.Kind == SymbolKind.Output ? $"'{owner.Name}'" : "this condition";

    private static string HowToRepeat(string filter, Clause reader, Use use)
    {
        if (reader.Syntax!.Filter is { } own && own.Span.Contains(use.Node.Site))
        {
            return $" in front of this read: 'eval when {filter} and ...'";
        }

        return reader.Owner.Kind == SymbolKind.Output ? $": 'eval when {filter} with ...'" : $": '{filter} and ...'";
    }

    private Diagnostic? ErrorOf(Use use, Symbol reader, Clause clause)
    {
        if (use.To > 0)
        {
            return new Diagnostic(
                LanguageCodes.BadAccess,
                use.Node.Site,
                "A timed file cannot read the future. Say it the other way round, with an offset into the past."
            );
        }

        if (clause.Pacing is not { } pacing)
        {
            return null;
        }

        if (use.Node is BoundWindow { Shape.NeedsPeriod: true } window)
        {
            return WindowError(window, pacing);
        }

        // A stream has a value wherever its own body is computed, and its own past is always its to read.
        var target = use.Target;
        var isOwn = target == clause.Owner && (use.To < 0 || !reader.IsInFilter);
        if (!use.IsSynchronous || isOwn || target.Pacing is not { } paced)
        {
            return null;
        }

        var hold = $"Read its latest value with {target.Name}.hold(or: {AccessBinder.SampleDefault(target.Type)})";
        if (!pacing.Implies(paced))
        {
            var message = $"'{target.Name}' ({paced}) need not have a value when {Describe(clause.Owner)} ({pacing}) is computed. {hold}";
            var shared = pacing.And(paced) is { IsNever: false } both ? $", or use the pacing {both}." : ".";
            return new Diagnostic(LanguageCodes.NoValue, use.Node.Site, message + shared);
        }

        if (target.IsBroken || clause.Owner.IsBroken || IsSure(target, clause, use.Guards, decided: [], depth: 0))
        {
            return null;
        }

        var filter = model.Sources.Excerpt(target.Clauses.Find(filtered => filtered.Filter is not null)!.Filter!.Span);
        var repeat = HowToRepeat(filter, clause, use);
        var unsure = $"'{target.Name}' has no value where its filter is false, but {Describe(clause.Owner)} is computed there too.";
        return new Diagnostic(LanguageCodes.NoValue, use.Node.Site, $"{unsure} {hold}, or repeat the filter{repeat}.");
    }

    // Whether a stream has a value in all steps of a clause in which the guards hold.
    private static bool IsSure(Symbol target, Clause reader, Guard? guards, Dictionary<Symbol, bool> decided, int depth)
    {
        if (!decided.TryGetValue(target, out var isSure))
        {
            // Filters may ask for one another's freshness in a circle, which then proves nothing.
            decided[target] = false;
            decided[target] = isSure = Decide(target, reader, guards, decided, depth);
        }

        return isSure;
    }

    private static bool Decide(Symbol target, Clause reader, Guard? guards, Dictionary<Symbol, bool> decided, int depth)
    {
        if (target.Clauses.TrueForAll(clause => clause.Filter is null))
        {
            return target.Pacing is not null && reader.Pacing!.Implies(target.Pacing);
        }

        var known = guards?.Conjuncts().ToList() ?? [];
        if (known.Exists(condition => FreshStreamOf(condition) == target))
        {
            return true;
        }

        bool Holds(Bound condition, Clause of) =>
            known.Exists(guard => new SameMeaning(reader, of).Compare(guard, condition))
            || (FreshStreamOf(condition) is { } source && depth < Limits.CallDepth && IsSure(source, reader, guards, decided, depth + 1));

        var yielding = target.Clauses.Where(clause =>
            clause.Pacing is not null && (clause.Filter?.Conjuncts().All(condition => Holds(condition, clause)) ?? true)
        );
        return reader.Pacing!.Implies(yielding.Aggregate(Pacing.Never, (union, clause) => union.Or(clause.Pacing!)));
    }

    private static Symbol? FreshStreamOf(Bound condition) =>
        condition is BoundSample { Kind: SampleKind.IsFresh } sample ? sample.Target.Stream : null;
}
