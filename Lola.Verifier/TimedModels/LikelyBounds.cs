using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.TimedModels;

/// <summary>Guesses between which numbers the values in windows stay. A fact that uses a guess has it as its premise.</summary>
internal static class LikelyBounds
{
    private const int Most = 6;

    public static void Guess(WindowTable table, KernelBuilder kernel, ClaimNumbers numbers)
    {
        var windows = table.Windows.Where(window => window.Extremes is not null).DistinctBy(window => window.Extremes).ToList();
        if (windows.Count == 0)
        {
            return;
        }

        var targets = windows.Select(window => Exprs.Now(window.Extremes!.Values.Fresh));
        var ranges = new RangeAnalysis(new Goal(kernel.Build(), kernel.Facts, [], targets));
        foreach (var window in windows)
        {
            var target = window.Description.Target;
            var guesses = For(target, ranges[window.Extremes!.Values.Fresh], numbers).Prepend(Formula.Zero(target.Type));
            window.Extremes.LikelyBounds.AddRange(guesses.DistinctBy(bound => bound.Exact).Take(Most));
        }
    }

    private static IEnumerable<Literal> For(Signal target, Interval range, ClaimNumbers numbers)
    {
        var type = target.Type;
        var ends = new[] { range.Low, range.High }.OfType<Rational>().Where(end => end.Abs() < Rational.PowerOfTwo(60));
        var analysed = ends.Select(end => Exprs.Number(type, end)).OfType<Literal>().Select(end => Exprs.AsWritten(end.Value)).ToList();
        if (analysed.Count == 2 && range.High < Interval.Of(type).High && (type.IsUnsigned() || range.Low > Interval.Of(type).Low))
        {
            return analysed;
        }

        var written = target.Definition?.Descendants().OfType<Literal>().Where(literal => literal.Type == type && literal.Value.IsFinite);
        var compared = numbers.ThresholdsOf(target).Select(threshold => threshold.Number);
        var guesses = compared.Concat(written ?? []).ToList();
        return guesses.Count == 0 || type.IsFloat() ? [.. guesses, .. analysed] : guesses;
    }
}
