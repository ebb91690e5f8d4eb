using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Testing;
using static Lola.Core.Tests.Checking;

namespace Lola.Core.Tests;

public class TimeTests
{
    private const string Inputs = "input a: Int64, b: Int64, on: Bool\n";

    [Theory]
    [InlineData("output o @3Hz := o.last(or: 0) + 1", "1:", "0.333333333=1 0.666666666=2 1.0=3")]
    [InlineData("output o @1Hz := a.hold(or: -1)", "1.5:4 2:5 2:6", "1.0=-1 2.0=6")]
    [InlineData("output o @(a or 1Hz) := a.get(or: -1)", "1:4 1.5:,1", "1.0=4 1.0=-1")]
    [InlineData("output o @true := now()", "0.5: 0.2: 1:", "0.5=0.5 0.5=0.5 1.0=1.0")]
    [InlineData("output o @b := a.age()", "0.25:,1 1:1 3:,1 4:1,1", "0.25=0.25 3.0=2.0 4.0=0.0")]
    [InlineData("import time output o := a + b[-1, 0]", "1:1 2:,20 3:3,30", "3.0=23")]
    [InlineData("output o eval when a > 1 with o.last(or: 0) + a", "1:2 2:1 3:3", "1.0=2 3.0=5")]
    [InlineData("output o @a filter: a > 1 := a", "1:2 2:1", "1.0=2")]
    [InlineData("output o eval when a > 5 with 1 eval when a > 1 with 2 eval with 3", "1:9 2:2 3:0", "1.0=1 2.0=2 3.0=3")]
    [InlineData("output o eval @a with 1 eval @1Hz with 2", "0.5:1 1:", "0.5=1 1.0=2")]
    [InlineData("output m eval when a > 1 with a output o mirrors m when m < 4", "1:1 2:2 3:4", "2.0=2")]
    [InlineData("output m eval when a > 1 with a output o := if a > 1 then m else -1", "1:1 2:2", "1.0=-1 2.0=2")]
    [InlineData("output m eval when a > 1 with a output o := if !(a > 1) then -1 else m", "1:2 2:1", "1.0=2 2.0=-1")]
    [InlineData("output m eval when !on with a output o := on or m > 1", "1:2,,0 2:0,,1 3:0,,0", "1.0=true 2.0=true 3.0=false")]
    [InlineData("import time output d := o[-1, 0s] + a * 1s output o := d * 2", "1:1 2:1", "1.0=2.0 2.0=6.0")]
    [InlineData(
        "output o1 @1Hz := before.hold(or: 0) + 1 output before := o[-1, 0] output o @2Hz := o1.hold(or: 0)",
        "2:",
        "0.5=0 1.0=1 1.5=1 2.0=2"
    )]
    [InlineData("const tick := 2 * 250ms output o @tick := seconds(now())", "1:", "0.5=0.5 1.0=1.0")]
    [InlineData("output p @Global(1Hz) := o.hold(or: 0) + 1 output o @a := p.hold(or: 0) * 10", "1.5:0 2.5:0", "1.5=10 2.5=110")]
    [InlineData(
        "import time output o := held(a > 0, 1s)",
        "0:1 0.9:1 1:1 2:0 2.5:1 3:1",
        "0.0=false 0.9=false 1.0=true 2.0=false 2.5=false 3.0=false"
    )]
    [InlineData("import time output o @(on and a) := held(on, 1s)", "0:1,,1 1:,,0 1.5:,,1 2:1,,1 2.5:1,,1", "0.0=false 2.0=false 2.5=true")]
    [InlineData("import time output o @(on and a) := held(on, 1s)", "5:,,1 5.5:1,,1 6:1,,1", "5.5=false 6.0=true")]
    [InlineData("output o eval when a > 0 with held(on, 1s)", "0:0,,1 1:1,,1 2:0,,0 3:0,,1 3.5:1,,1", "1.0=true 3.5=false")]
    [InlineData("output o @1Hz := rising(a.hold(or: 0) > 0)", "1.2:1 1.4:0 1.6:1 3:", "1.0=false 2.0=true 3.0=false")]
    [InlineData("function stale(s) := s.age() > 1s output o @1Hz := stale(a)", "0.5:1 2:", "1.0=false 2.0=true")]
    [InlineData("output t := (a, b) output o @true := t.hold().1.defaults(to: -1)", "1:1 2:3,4", "1.0=-1 2.0=4")]
    [InlineData("output o @3650d := a.aggregate(over: 36500d, using: count)", "1:1 630720000:1", "315360000.0=1 630720000.0=2")]
    public void Streams_have_values_in_the_right_steps(string text, string log, string values) =>
        Assert.Equal(values, TimedValues(Inputs + text, log));

    [Theory]
    [InlineData("over: 2s, using: sum", "0:1 0.5:10 2:100 3:", "11 110 100")]
    [InlineData("over: 1500ms, using: Σ", "0:1 0.5:10 0.6:100 2:", "111 100")]
    [InlineData("over: 250ms, using: count", "0.75:1 0.76:1 1:1 2:", "2 0")]
    [InlineData("over_exactly: 2s, using: sum", "0.5:1 2:", "7 1")]
    [InlineData("over: 1s, using: avg", "0.1:-7 0.2:2 2:", "-2 7")]
    [InlineData("over: 1s, using: average", "0.1:9223372036854775807 0.2:9223372036854775805 1:", "9223372036854775806")]
    [InlineData(
        "over: 1s, using: avg",
        "0.1:-9223372036854775808 0.2:9223372036854775807 0.3:-9223372036854775808 1:",
        "-3074457345618258603"
    )]
    [InlineData("over: 5s, using: max", "0.5:9 1.5:3 7:", "9 9 9 9 9 3 7")]
    [InlineData("over: 1s, using: last", "0.5:9 0.6:3 2:", "3 7")]
    [InlineData("over: 2s, using: ∫", "0.5:2 1.5:4 2:0", "0.0 4.0")]
    public void A_time_window_is_open_at_its_old_end(string window, string log, string values) =>
        Assert.Equal(values, Only(TimedValues($"{Inputs}output o @1Hz := a.aggregate({window}).defaults(to: 7)", log)));

    [Theory]
    [InlineData("median", "4 2 4 3 4")]
    [InlineData("pctl0", "4 1 1 1 1")]
    [InlineData("pctl25", "4 1 1 1 1")]
    [InlineData("pctl60", "4 4 4 4 7")]
    [InlineData("pctl100", "4 4 9 9 9")]
    [InlineData("avg", "4 2 4 4 4")]
    [InlineData("min", "4 1 1 1 1")]
    [InlineData("count", "1 2 3 4 4")]
    public void A_discrete_window_covers_the_latest_values(string function, string values) =>
        Assert.Equal(values, ValuesOn($"input x: Int8 output o := x.aggregate(over_discrete: 4, using: {function})", 4, 1, 9, 2, 7));

    [Fact]
    public void A_percentile_over_time_follows_a_periodic_stream() =>
        Assert.Equal(
            "2.5 4.5 8.5",
            Only(
                TimedValues(
                    "output n @4Hz := n.last(or: 0.0) + 1.0 output o @1Hz := n.aggregate(over: 2s, using: median).defaults(to: 0.0)",
                    "3:"
                )
            )
        );

    [Theory]
    [InlineData("output o := a + b", "@(a and b)")]
    [InlineData("output p @(a or b) := 1 output o := p + a", "@a")]
    [InlineData("output p @(a or b) := 1 output o := on[-1, p > 0]", "@(a and on or b and on)")]
    [InlineData("output p @4Hz := 1 output q @100ms := 1 output o := p + q", "@2Hz")]
    [InlineData("output p @(a or 10Hz) := 1 output q @2s := 1 output o := p + q", "@2s")]
    [InlineData("output p := o[-1, 0] + a output o := p[-1, 0] + b", "@(a and b)")]
    [InlineData("output o := a.aggregate(over_discrete: 2, using: sum) + b.hold(or: 0)", "@a")]
    [InlineData("output o eval when on with a", "@(a and on) when on")]
    public void A_pacing_is_inferred_from_direct_reads(string text, string pacing) =>
        Assert.Equal(pacing, Specifications.Parse($"import time {Inputs}{text}").Outputs[^1].Pacing);

    [Theory]
    [InlineData(
        "output o @1Hz := ⟦a⟧",
        "LOLA1050",
        "'a' (@a) need not have a value when 'o' (@1Hz) is computed. Read its latest value with a.hold(or: 0)."
    )]
    [InlineData("output o @(a or b) := ⟦a[-1, 0]⟧ + a", "LOLA1050", "or use the pacing @a.")]
    [InlineData("output p @1Hz := 1 output o @2Hz := ⟦p⟧", "LOLA1050", "'p' (@1Hz)")]
    [InlineData("output p @1Hz := 1 output o := a + ⟦p⟧ output q := o", "LOLA1050", "'a' (@a) and 'p' (@1Hz) never have a value together")]
    [InlineData("output p eval when on with a output o := ⟦p⟧", "LOLA1050", "'eval when on with ...'")]
    [InlineData("output p eval when on with a trigger !on and ⟦p⟧ > 0", "LOLA1050", "'on and ...'")]
    [InlineData("output p eval when on with a trigger on or ⟦p⟧ > 0", "LOLA1050", "'on and ...'")]
    [InlineData("output p eval when on with a output o := if on then 0 else ⟦p⟧", "LOLA1050", "filter")]
    [InlineData("output p eval when on with a output o eval when ⟦p⟧ > 0 and on with 1", "LOLA1050", "in front of this read")]
    [InlineData("output o @1Hz := ⟦p.hold(or: 0)⟧ output p @2Hz := o.hold(or: 0)", "LOLA1030", "'output before := p[-1, default]'")]
    [InlineData("output p eval when on with a trigger on and rising(⟦p⟧ > 0)", "LOLA1050", "filter")]
    [InlineData("output p eval @a when rising(a > 0) with a output o eval @(a and b) when rising(a > 0) with ⟦p⟧", "LOLA1050", "filter")]
    [InlineData("output ⟦o⟧ := b.hold(or: 0) output p := o", "LOLA1051", "@10Hz for a period, @b for the rows that have 'b', or @true")]
    [InlineData("output ⟦o⟧ := a.aggregate(over: 1s, using: sum)", "LOLA1051", "needs a period: write one such as @1Hz after its name.")]
    [InlineData("output ⟦o⟧ eval when on.hold(or: false) with 1", "LOLA1051", "after 'eval'")]
    [InlineData("output ⟦o⟧ := 1.5", "LOLA1051", "'constant'")]
    [InlineData("assert <x> ⟦a.age() < 1s⟧", "LOLA1051", "before its condition")]
    [InlineData("output o @⟦(a and 1Hz)⟧ := 1", "LOLA1052", "'or'")]
    [InlineData("output p := on output o @⟦p⟧ := 1", "LOLA1052", "eval when p")]
    [InlineData("output o @⟦10⟧ Hz := 1", "LOLA1001", "@10Hz")]
    [InlineData("output o @a := ⟦a.aggregate(over: 1s, using: sum)⟧", "LOLA1053", "one period, and this one has @a")]
    [InlineData("output o @1Hz := ⟦a.aggregate(over: 1s, using: median).defaults(to: 0)⟧", "LOLA1053", "over_discrete")]
    [InlineData("output o @1Hz := a.aggregate(over: ⟦5⟧, using: sum)", "LOLA1053", "over: 5s")]
    [InlineData("output o @1Hz := a.aggregate(over: ⟦0s⟧, using: sum)", "LOLA1053", "more than 0")]
    [InlineData("output o @1Hz := a.aggregate(over: 1s, using: ⟦mean⟧)", "LOLA1010", "'avg'")]
    [InlineData("output o @1Hz := ⟦a.aggregate(over: 1s, using: min)⟧", "LOLA1013", ".defaults(to: 0)")]
    [InlineData("output o @1Hz := ⟦on⟧.aggregate(over: 1s, using: sum)", "LOLA1020", "must be a number")]
    [InlineData("output o @1Hz := ⟦on.hold()⟧", "LOLA1013", ".hold(or: false)")]
    [InlineData("output o @1Hz := (⟦a + 1⟧).hold(or: 0)", "LOLA1013", "Only a stream")]
    [InlineData("output o := ⟦a[1, 0]⟧", "LOLA1013", "future")]
    [InlineData("output o @a := ⟦p.hold(or: 0)⟧ output p @b := o.hold(or: 0)", "LOLA1030", "o -> p -> o")]
    [InlineData("trigger @a ⟦a.age() > 3⟧", "LOLA1020", "unit")]
    [InlineData("trigger @a a.age() * ⟦0.5⟧ > 3s", "LOLA1020", "seconds(d)")]
    [InlineData("trigger @a a.age() > ⟦0.5ns⟧", "LOLA1021", "nanoseconds")]
    [InlineData("const k := ⟦now()⟧", "LOLA1014", "time")]
    public void A_fault_is_reported_once_at_its_place(string marked, string code, string words) =>
        AssertError($"import time {Inputs}{marked}", code, words);

    [Theory]
    [InlineData("output p eval when a > 0 and on with a output o eval when on and a > 0 and b > 0 with p")]
    [InlineData("output p eval when rising(on) with a output o eval when rising(on) with p")]
    [InlineData("output p eval when held(on, 1s) with a output o eval when held(on, 1s) with p + b")]
    [InlineData("output p eval when on with a trigger eval when on && p > 2 with \"{{}}\".format(p)")]
    [InlineData("output p eval when on with a output o := if p.is_fresh() then p else 0")]
    [InlineData("output o eval @a when o.last(or: 0) < 5 with o.last(or: 0) + 1")]
    [InlineData("output p @1Hz := o.aggregate(over: 2s, using: sum) output o := a + p.hold(or: 0)")]
    public void A_read_that_is_sure_of_its_value_is_accepted(string text) => Assert.Empty(Errors(Inputs + text));

    [Theory]
    [InlineData("output o @a := 1", false)]
    [InlineData("output o eval @a with a.aggregate(over_discrete: 2, using: sum)", false)]
    [InlineData("const k := 1s function unused(s) := s.age() > k", false)]
    [InlineData("input now: Int64, time: Bool output o := now", false)]
    [InlineData("import time", true)]
    [InlineData("output o @1s := 1", true)]
    [InlineData("output o @a := now()", true)]
    [InlineData("trigger @a b.is_fresh()", true)]
    [InlineData("output o eval when on with 1", true)]
    public void Only_some_forms_make_a_file_timed(string text, bool isTimed) =>
        Assert.Equal(isTimed, Specifications.Parse(Inputs + text).Timing is not null);

    [Fact]
    public void Filters_that_ask_for_their_own_freshness_are_an_error() =>
        Assert.Contains(
            Errors(Inputs + "output p eval @a when p.is_fresh() with 1 eval @a when p.is_fresh() with 2 output o := p"),
            error => error.Code.Id == "LOLA1030"
        );

    [Fact]
    public void A_duration_for_held_needs_a_timed_file()
    {
        AssertError(Inputs + "trigger held(on, ⟦2s⟧)", "LOLA1013", "import time");
        Assert.Empty(Compilation.Of(new SourceFile("a.lola", Inputs + "trigger held(on, 2s)"), timed: true).Errors);
    }

    [Fact]
    public void A_window_costs_memory_for_its_periods_and_no_more_streams_when_it_is_longer()
    {
        static Specification Window(string length) =>
            Specifications.Parse($"input x: Float64 output o @1Hz := x.aggregate(over: {length}, using: sum)");

        Assert.Equal(Window("10s").Signals.Count, Window("100000s").Signals.Count);
        Assert.InRange(Window("100000s").Windows[0].Bytes, 2 * 8 * 99_990, 2 * 8 * 100_010);
    }

    [Fact]
    public void Deadlines_do_not_drift_in_a_hundred_years()
    {
        var period = new Period(new Rational(Nanoseconds.PerSecond, 3));

        Assert.Equal(Limits.Duration, period.Deadline(Limits.Duration / Nanoseconds.PerSecond * 3));
        Assert.Equal(Limits.Duration / Nanoseconds.PerSecond * 3, period.DeadlinesUpTo(Limits.Duration));
    }

    private static string Only(string timedValues) => string.Join(' ', timedValues.Split(' ').Select(pair => pair.Split('=')[1]));
}
