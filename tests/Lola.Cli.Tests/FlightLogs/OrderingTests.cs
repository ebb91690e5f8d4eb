using System.Globalization;
using Lola.Cli.Logs;
using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public class OrderingTests
{
    private const string Inputs = "a: { n: Int32 }, b: { n: Int32 }";
    private const string Stray = "1 x message stamped over 10 s from those around it, taken at the time it was written";

    /// <summary>Messages are a topic's letter and a stamp in seconds. Rows are a message's number in the file, and its time.</summary>
    [Theory]
    [InlineData("a5 b4 a6 b5 b6", "1@0 0@1 3@1 2@2 4@2", "")]
    [InlineData("a1 a2 a3 a9 b1 b2", "0@0 4@0 1@1 5@1 2@2 3@8", "")]
    [InlineData("c1 a2", "1@1", "")]
    [InlineData("a1 a3 a2 a4", "0@0 2@1 1@2 3@3", "1 x message stamped before the last one of its kind, put in order")]
    [InlineData("a20 a21 b900 a22 a23", "0@0 1@1 2@1 3@2 4@3", Stray)]
    [InlineData("b900 a20 a21", "0@0 1@0 2@1", Stray)]
    [InlineData("a20 a21 b1 a22", "0@0 1@1 2@1 3@2", Stray)]
    [InlineData("a20 a21 b1 b20.5 a22", "0@0 1@1 2@1 3@1 4@2", Stray)]
    [InlineData("a20 a21 a1 a22", "0@0 1@1 2@1 3@2", Stray)]
    [InlineData("a1 a2 a62 a63", "0@0 1@1 2@61 3@62", "1 x jump of the clock by over 10 s, taken as a silence")]
    [InlineData("a0 a20 a40", "0@0 1@20 2@40", "2 x jump of the clock by over 10 s, taken as a silence")]
    [InlineData("a50 b50 a51 a1 b1.5 a2", "0@0 1@0 2@1 3@1 4@1.5 5@2", "1 x jump of the clock back, cut out")]
    [InlineData("a1 a2 a1700000000 a1700000001", "0@0 1@1 2@1 3@2", "1 x jump of the clock by over a day, cut out")]
    public void Messages_are_given_in_order_and_odd_stamps_are_counted(string messages, string rows, string count)
    {
        var run = FlightRun.Of(Inputs, Log(messages));
        Assert.Equal(rows, Describe(run));
        Assert.Equal(count, string.Join('\n', run.Counts));
    }

    [Fact]
    public void A_stamp_from_before_the_log_began_counts_when_it_was_written()
    {
        var run = FlightRun.Of(Inputs, Log("b0 a20.5 b0 a21 b0 b0 a22 b0", start: 20));
        Assert.Equal("0@0 1@0.5 2@0.5 3@1 4@1 5@1 6@2 7@2", Describe(run));
        Assert.Equal(["5 x message stamped before the log began, taken at the time it was written"], run.Counts);
    }

    [Fact]
    public void A_start_that_the_messages_contradict_is_ignored() =>
        Assert.Equal("0@0 1@1 2@2", Describe(FlightRun.Of(Inputs, Log("a1 a2 a3", start: 500))));

    [Fact]
    public void Time_goes_on_to_the_last_message_of_any_kind()
    {
        var run = FlightRun.Of(Inputs, Log("a1 b1 c2 c9.5"));
        Assert.Equal("0@0 1@0", Describe(run));
        Assert.Equal(8.5, run.End);
    }

    [Theory]
    [InlineData("Zero", "1@2 2@3")]
    [InlineData("First", "1@0 2@1")]
    public void The_user_may_choose_time_zero(string start, string rows) =>
        Assert.Equal(rows, Describe(FlightRun.Of(Inputs, Log("c1 a2 b3"), new LogOptions { Start = Enum.Parse<TimeStart>(start) })));

    [Fact]
    public void Topics_that_are_written_late_by_any_amount_within_the_tolerance_are_sorted()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var stamps = new List<(int Topic, long Stamp, long Written)>();
            for (var topic = 0; topic < 2; topic++)
            {
                // Each topic is written in blocks, of up to eight seconds.
                var block = random.Next(1, 8_000_000);
                for (var stamp = 0L; stamp < 30_000_000; stamp += random.Next(50_000))
                {
                    stamps.Add((topic, stamp, ((stamp / block) + 1) * block));
                }
            }

            var written = stamps.OrderBy(message => message.Written).ToList();
            var log = Log("");
            foreach (var (message, number) in written.Select((message, number) => (message, number)))
            {
                log.Data(message.Topic, message.Stamp, number);
            }

            var run = FlightRun.Of(Inputs, log);
            var expected = written.Select((message, number) => (Time: message.Stamp * 1000, Number: (long)number)).OrderBy(row => row.Time);
            Assert.Equal(expected, run.Table.Select(row => (row.Time, (row.Values[0] ?? row.Values[1]).Value.Bits)));
        }
    }

    [Fact]
    public void When_there_is_no_more_room_a_late_message_is_still_given_and_counted()
    {
        var log = Log("");
        log.Topic(3, "wide", "uint8_t[4000] x");
        var values = new byte[4000];
        for (var stamp = 0L; stamp < 1_200; stamp++)
        {
            log.Data(3, stamp, values);
        }

        log.Data(0, 5L, 7);
        var run = FlightRun.Of("a: { n: Int32 }, wide: { x: UInt8[4000] }", log);
        Assert.Equal(1_201, run.Table.Count);
        Assert.Equal(["1 x message too far out of order to be sorted in, taken at the time of the row before it"], run.Counts);
    }

    private static ULogWriter Log(string messages, long start = 0)
    {
        var log = new ULogWriter(start * 1_000_000);
        foreach (var topic in "abc")
        {
            log.Topic(topic - 'a', $"{topic}", "int32_t n");
        }

        var number = 0;
        foreach (var message in messages.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            log.Data(message[0] - 'a', (long)(decimal.Parse(message[1..], CultureInfo.InvariantCulture) * 1_000_000), number++);
        }

        return log;
    }

    private static string Describe(FlightRun run) =>
        string.Join(' ', run.Table.Select(row => $"{row.Values[0] ?? row.Values[1]}@{row.Time / 1e9}"));
}
