using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Timed;

/// <summary>One period's next deadline.</summary>
/// <param name="Fraction">What the deadline was rounded down by, over the period's denominator. Null for a period of whole nanoseconds.</param>
internal sealed record PeriodState(PeriodicClock Clock, Field Deadline, Field? Fraction)
{
    /// <summary>Moves on to the deadline after it.</summary>
    public string Pass()
    {
        var period = Clock.Period;
        var whole = $"{Deadline.Name} += {period.Whole};";
        return Fraction is null
            ? whole
            : $$"""
                {{whole}}
                if (({{Fraction.Name}} += {{period.Remainder}}) >= {{period.Denominator}})
                {
                    {{Fraction.Name}} -= {{period.Denominator}};
                    {{Deadline.Name}}++;
                }
                """;
    }
}

/// <summary>The fields that follow the rules of <see cref="Timing"/>. All times are nanoseconds.</summary>
internal sealed class Deadlines
{
    private readonly List<PeriodState> leading;

    public Deadlines(Timing timing, Fields fields)
    {
        Field Add(string stem, long initial, string purpose) => fields.Add(stem, Value.Integer(ScalarType.Int64, initial), purpose);
        PeriodState AddPeriod(PeriodicClock clock, int index)
        {
            var period = clock.Period;
            var deadline = Add($"deadline{index + 1}", period.Whole, $"the next deadline of {period}");
            var fraction =
                period.Remainder == 0 ? null : Add($"fraction{index + 1}", period.Remainder, $"its fraction, over {period.Denominator}");
            return new(clock, deadline, fraction);
        }

        Rows = Add("rows", 0, "rows so far");
        Earliest = Add("earliest", 0, "the earliest time at which a row is not late, in nanoseconds");
        Advanced = Add("advanced", 0, "the latest time that the monitor was advanced to");
        Periods = [.. timing.Periods.Select(AddPeriod)];
        leading = [.. Periods.Where(each => !Periods.Any(other => other != each && each.Clock.Period.IsMultipleOf(other.Clock.Period)))];
        Next =
            leading.Count > 1
                ? Add("next", Periods[0].Clock.Period.Whole, "the next deadline of any period")
                : leading.FirstOrDefault()?.Deadline;
    }

    public Field Rows { get; }

    public Field Earliest { get; }

    public Field Advanced { get; }

    public IReadOnlyList<PeriodState> Periods { get; }

    /// <summary>Null if there is no period.</summary>
    public Field? Next { get; }

    /// <summary>Brings <see cref="Next"/> up to date. A multiple of another period is never due first.</summary>
    public string FindNext =>
        leading.Count > 1
            ? $"{Next!.Name} = {leading.Select(each => each.Deadline.Name).Aggregate((a, b) => $"{CSharp.Math}.Min({a}, {b})")};"
            : "";

    /// <summary>Whether a flag is that of a period of which all others are multiples.</summary>
    public bool IsAlwaysDue(Signal flag) => leading is [var only] && only.Clock.Due == flag;

    public PeriodState? PeriodOf(Signal flag) => Periods.FirstOrDefault(each => each.Clock.Due == flag);

    public IEnumerable<SavedValues> Saved()
    {
        SavedValues FractionOf(PeriodState each) => each.Fraction is null ? new(ScalarType.Int64, "0", "") : SavedValues.Of(each.Fraction);

        return
        [
            SavedValues.Of(Rows),
            SavedValues.Of(Earliest),
            SavedValues.Of(Advanced),
            .. Periods.SelectMany(each => new[] { SavedValues.Of(each.Deadline), FractionOf(each) }),
        ];
    }
}
