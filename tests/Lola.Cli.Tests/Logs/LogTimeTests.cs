using System.Globalization;
using System.Text;
using Lola.Cli.Logs;
using Lola.Cli.Logs.Csv;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Logs;

/// <summary>The time of a timed log is read exactly, or refused with the option that helps.</summary>
public class LogTimeTests
{
    [Theory]
    [InlineData("time", "0.1|0.3|7", "0.1 0.3 7.0")]
    [InlineData("time", "0.29999999999999999|0.30000000000000004|0.3000000005", "0.3 0.3 0.300000001")]
    [InlineData("time", "1e-3|+2.5E0|.3e1", "0.001 2.5 3.0")]
    [InlineData("time", "99999.5|100001", "99999.5 100001.0")]
    [InlineData("time (s)", "200000|200001", "200000.0 200001.0")]
    [InlineData("time", "99999999.999999999|100000000.5", "99999999.999999999 100000000.5")]
    [InlineData("timestamp", "1700000000.000000001|1700000000.000000003", "0.0 0.000000002")]
    [InlineData("time_ns", "1700000000000000001|1700000001000000002", "0.0 1.000000001")]
    [InlineData("time_us", "5000000|5000250", "0.0 0.00025")]
    [InlineData("TimeUS", "5000000|5000250", "0.0 0.00025")]
    [InlineData("time (ms)", "-10|2.5", "0.0 0.0125")]
    [InlineData("Time [µs]", "1|3", "0.0 0.000002")]
    [InlineData("time(millisecond)", "0|100", "0.0 0.1")]
    [InlineData("time_min", "1|1.5|1.50000000001", "0.0 30.0 30.000000001")]
    [InlineData("time", "9:59:59.5|10:00:00.123456789|25:00", "0.0 0.623456789 54000.5")]
    [InlineData("time", "2024-02-28T23:59:59.999999999Z|2024-03-01T01:00:00+01:00", "0.0 86400.000000001")]
    [InlineData("utc", "20240101T000000Z|2023-12-31T19:00:01-0500|2024-01-01 00:00:02 UTC", "0.0 1.0 2.0")]
    [InlineData("datetime", "2024-03-31 01:30:00|2024/03/31 03:30:00|2024-04-01", "0.0 7200.0 81000.0")]
    [InlineData("time", "0001-01-01T00:00:00|\"0001-01-01T00:00:00,25\"", "0.0 0.25")]
    public void A_time_is_exact(string header, string cells, string seconds)
    {
        var log = Read(header, cells);
        Assert.Null(log.Problem);
        Assert.Equal(seconds, TimesOf(log));
    }

    [Theory]
    [InlineData("timestamp", "1700000000", "LOLA4010", 2, "--time-unit")]
    [InlineData("time", "100000|100001", "LOLA4010", 3, "--time-unit")]
    [InlineData("time", "1.7e15", "LOLA4010", 2, "--time-unit")]
    [InlineData("when", "1", "LOLA4010", 1, "--time COLUMN")]
    [InlineData("time", "1|", "LOLA4010", 3, "an empty cell is not a time")]
    [InlineData("time", "1|NaN", "LOLA4010", 3, "not a time")]
    [InlineData("time", "1e999999", "LOLA4010", 2, "not a time")]
    [InlineData("time", "03/04/2024 10:00", "LOLA4010", 2, "not a time")]
    [InlineData("time", "2023-02-29T10:00", "LOLA4010", 2, "not a time")]
    [InlineData("time", "12:30.5", "LOLA4010", 2, "not a time")]
    [InlineData("time", "1:30:00 PM", "LOLA4010", 2, "not a time")]
    [InlineData("time", "1|00:00:02", "LOLA4010", 3, "one form")]
    [InlineData("time", "2024-01-01T10:00Z|2024-01-01T11:00", "LOLA4010", 3, "without a zone")]
    [InlineData("time", "2|1.5", "LOLA4011", 3, "0.5 s earlier than the row before it. Sort the log, or pass --late clamp")]
    [InlineData("time", "-1", "LOLA4011", 2, "--start first")]
    [InlineData("time_s", "1|1e10", "LOLA4012", 3, "146 years")]
    public void A_time_that_is_not_certain_is_refused(string header, string cells, string code, int row, string cause)
    {
        var problem = Read(header, cells).Problem;
        Assert.Equal((code, row), (problem?.Code.Id, problem?.Row));
        Assert.Contains(cause, problem.Message);
    }

    [Fact]
    public void The_options_win_over_the_header()
    {
        Assert.Equal("0.0 0.002", TimesOf(Read("time_us", "500000|500002", new() { TimeUnit = TimeUnit.Ms })));
        Assert.Equal("0.5 0.500002", TimesOf(Read("time_us", "500000|500002", new() { Start = TimeStart.Zero })));
        Assert.Equal("0.0 1.0", TimesOf(Read("time", "5|6", new() { Start = TimeStart.First })));
        Assert.Equal("0.0 0.25", TimesOf(Read("time_boot_ms", "500|750", new() { TimeColumn = "time_boot_ms" })));
    }

    [Fact]
    public void A_spreadsheets_count_of_days_is_not_taken_for_seconds_silently()
    {
        Assert.Equal("LOLA4105", Assert.Single(Read("DateTime", "45355.25|45355.5").Remarks.Warnings).Code.Id);
        var log = Read("DateTime", "45355.25|45355.5", new() { TimeUnit = TimeUnit.D });
        Assert.Equal(("0.0 21600.0", false), (TimesOf(log), log.Remarks.Warnings.Any()));
    }

    [Fact]
    public void Late_rows_are_clamped_and_counted()
    {
        var log = Read("time", "1|3|2|2.5|4", new() { Late = LateRows.Clamp });
        Assert.Equal(("1.0 3.0 3.0 3.0 4.0", 2), (TimesOf(log), Assert.Single(log.Remarks.Counters).Count));
    }

    [Fact]
    public void A_gap_may_hold_a_billion_deadlines()
    {
        var log = ReadLog.Timed("x: Int8\ntrigger @1kHz true", "time_s,x\n1000000,1\n2000000.001,1\n");
        Assert.Equal(("LOLA4012", 3, 1), (log.Problem.Code.Id, log.Problem.Row, log.Rows.Count));
    }

    [Theory]
    [InlineData("time,timestamp,x\n0.5,1700000000.25,1\n1.5,1700000001.25,1\n", null)]
    [InlineData("time_ms,datetime,x\n0,2024-01-01 10:00:00,1\n1900,2024-01-01 10:00:02,1\n", null)]
    [InlineData("date,time,x\n2024-01-01,10:00:00,1\n2024-01-01,10:00:07,1\n", null)]
    [InlineData("time,t,x\n1,warm,1\n2,cold,1\n", null)]
    [InlineData("time,timestamp,x\n0.5,1700000000.25,1\n1.5,1700000002.25,1\n", 3L)]
    [InlineData("time,t,x\n1,21.5,1\n", 2L)]
    [InlineData("time,time,x\n1,1,1\n2,3,1\n", 3L)]
    public void Two_time_columns_must_agree(string text, long? row)
    {
        var problem = ReadLog.Timed("x: Int8", text).Problem;
        Assert.Equal(row, problem?.Row);
        Assert.True(problem is null || problem.Message.Contains("Choose one with --time"));
        Assert.Null(ReadLog.Timed("x: Int8", text, new() { TimeColumn = "#1" }).Problem);
    }

    [Fact]
    public void An_input_is_the_time_only_if_nothing_else_is()
    {
        Assert.Equal(["1.0: 21.5"], ReadLog.Timed("t: Float64", "t,time\n21.5,1\n").Rows);
        Assert.Equal(["1.5: 1.5"], ReadLog.Timed("time: Float64", "time\n1.5\n").Rows);
    }

    [Fact]
    public void The_time_has_the_logs_decimal_mark()
    {
        Assert.Equal(["0.5: 1", "1.25: 2"], ReadLog.Timed("x: Int8", "time;x\n0,5;1\n1,250;2\n").Rows);
        var doubtful = ReadLog.Timed("x: Int8", "time,x\n900,1\n\"1,250\",2\n");
        Assert.Equal(("LOLA4007", "900.0"), (doubtful.Problem.Code.Id, TimesOf(doubtful)));
    }

    [Fact]
    public void The_fast_and_the_careful_reading_of_a_number_agree()
    {
        var random = new Random(1);
        string Digits(int most) => string.Concat(Enumerable.Range(0, random.Next(1, most)).Select(_ => random.Pick("04599".ToCharArray())));
        var compared = 0;
        for (var run = 0; run < 5_000; run++)
        {
            var text = random.OneIn(4) ? Digits(22) : $"{Digits(22)}.{Digits(16)}";
            var unit = random.Pick(Enum.GetValues<TimeUnit>());
            if (DecimalTime.TryCommon(text, '.', unit, out var fast))
            {
                Assert.Equal(DecimalTime.Read(Numeral.Read(text, '.'), unit), fast);
                compared++;
            }
        }

        Assert.InRange(compared, 3_000, 5_000);
    }

    [Fact]
    public void Dates_and_seconds_are_read_and_written_as_the_framework_does()
    {
        var random = new Random(2);
        for (var run = 0; run < 2_000; run++)
        {
            var ticks = random.NextInt64(TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay);
            var date = new DateTimeOffset(ticks, TimeSpan.FromMinutes(random.Next(-840, 841)));
            var stamp = CalendarTime.Read(date.ToString("O", CultureInfo.InvariantCulture));
            Assert.Equal((Int128)(date - DateTimeOffset.UnixEpoch).Ticks * 100, stamp?.Nanoseconds);

            var span = run == 0 ? long.MinValue : random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
            Assert.Equal(Nanoseconds.ToSeconds(span), Seconds.Format(span, new char[Seconds.LongestText]).ToString());
        }
    }

    [Fact]
    public void Mutated_timed_logs_give_rows_or_a_message_and_the_same_on_a_pipe()
    {
        string[] seeds =
        [
            "time,x,p.a,p.b\n0.5,1.5,,\n0.75,#,3,true\n2,-,n/a,\n",
            "time_us;utc;x;p.a;p.b\n100;2024-01-01T10:00:00,5+01:00;2,5;;\n1000100;2024-01-01T09:00:01,5Z;;1;no\n",
            "time\tx\tp.a\tp.b\n9:59:59.5\t1\t\t\n10:00:00\t\t2\t1",
        ];
        string[] pieces = [",", ";", ":", ".", "-", "+", "T", "Z", "e9", "9", "99999999999999999999", "\n", "\"", " ", ""];
        var specification = Specifications.Parse("input x: Float32, p: { a: Int8, b: Bool }\ntrigger @1Hz true");
        for (var seed = 0; seed < Switches.FuzzRuns(800); seed++)
        {
            var random = new Random(seed);
            var text = random.Pick(seeds);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = text[..at] + random.Pick(pieces) + text[(at + random.Next(2))..];
            }

            var bytes = Encoding.UTF8.GetBytes(text);
            var whole = ReadLog.Of(specification, new MemoryStream(bytes));
            var piped = ReadLog.Of(specification, new TrickleStream(bytes, () => random.Next(1, 9)));
            if (whole.Problem?.Code.Id != "LOLA4007" && piped.Problem?.Code.Id != "LOLA4007")
            {
                Assert.True(whole.Rows.SequenceEqual(piped.Rows) && whole.Problem?.Row == piped.Problem?.Row, $"Seed {seed}: {text}");
            }
        }
    }

    private static ReadLog Read(string header, string cells, LogOptions options = null) =>
        ReadLog.Timed("x: Int8", $"{header},x\n{string.Concat(cells.Split('|').Select(cell => $"{cell},1\n"))}", options);

    private static string TimesOf(ReadLog log) => string.Join(' ', log.Rows.Select(row => row.Split(':')[0]));
}
