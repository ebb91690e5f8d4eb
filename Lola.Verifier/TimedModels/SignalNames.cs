using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>Names for a timed kernel's signals that are made of the user's own words.</summary>
internal sealed class SignalNames(Specification specification)
{
    private const int LongestExcerpt = 80;

    public string Of(Signal signal)
    {
        if (signal.Stream.Origin is not { } origin)
        {
            return signal.Name;
        }

        if (origin.Role == HiddenRole.Clock)
        {
            return $"is_fresh({OfClock(signal)})";
        }

        return $"({specification.Source.Excerpt(origin.Span, LongestExcerpt)})";
    }

    public string Of(Read read) => $"({specification.Source.Excerpt(read.Span, LongestExcerpt)})";

    /// <summary>A period, a stream that has this clock, or else the text that it comes from.</summary>
    public string OfClock(Signal clock)
    {
        if (specification.Timing!.Periods.FirstOrDefault(periodic => periodic.Due == clock) is { } due)
        {
            return due.Period.ToString();
        }

        if (specification.Inputs.Concat(specification.Outputs).FirstOrDefault(stream => stream.Clock == clock) is { } stream)
        {
            return stream.Name;
        }

        if (specification.Declarations.FirstOrDefault(declaration => declaration.Clock == clock)?.Pacing is { } pacing)
        {
            return pacing;
        }

        // The steps that decide an "exists" or a "forall".
        return
            clock.Definition is Operation { Operator: Operator.And, Children: [_, var value] } && value.Reads().FirstOrDefault() is { } read
            ? $"{Of(read.Signal)} = {Value.Bool(value is Access)}"
            : specification.Source.Excerpt(clock.Stream.Span, LongestExcerpt);
    }
}
