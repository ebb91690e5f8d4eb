using Lola.Cli.Logs;
using Lola.Cli.Tests.FlightLogs.Writers;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.FlightLogs;

/// <summary>The same flight in each format: cut, damaged, packed and piped.</summary>
public sealed class RobustnessTests : IDisposable
{
    private const int Messages = 12;

    /// <summary>The buffers of two passes, and a table for the highest id.</summary>
    private const long MostAllocated = 4 << 20;

    private static readonly Specification Flight = FlightRun.Declare("v: Float64");

    private readonly Workspace work = new();
    private readonly LogOptions options;

    public RobustnessTests() => options = FlightRun.Map("v=MOVE.x") with { Dialect = work.Write("own.xml", TlogWriter.Dialect) };

    public static TheoryData<string> Formats { get; } = ["ULog", "DataFlash", "tlog"];

    public void Dispose() => work.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_log_cut_at_any_length_gives_its_whole_messages_and_counts_the_rest(string format)
    {
        var sample = SampleOf(format);
        for (var length = 0; length <= sample.Bytes.Length; length++)
        {
            var run = Read(format, new MemoryStream(sample.Bytes, 0, length));
            var whole = sample.Ends.Count(end => end <= length);
            Assert.Equal(Enumerable.Range(1, whole).Select(value => $"{value}.0"), run.Values);
            if (whole > 0)
            {
                Assert.Empty(run.Errors);
                Assert.Equal(sample.Ends.Contains(length) ? [] : ["1 x message that is cut off, skipped"], run.Counts);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Gzip_gives_the_same_rows_and_a_cut_in_it_is_never_silent(string format)
    {
        var plain = SampleOf(format).Bytes;
        var rows = Read(format, new MemoryStream(plain)).Rows.ToList();
        byte[] twoMembers = [.. Wire.Gzip(plain[..100]), .. Wire.Gzip(plain[100..])];
        Assert.Equal(rows, Read(format, new TrickleStream(twoMembers, () => 1)).Rows);

        var packed = Wire.Gzip(plain);
        for (var length = 0; length < packed.Length; length++)
        {
            var run = Read(format, new MemoryStream(packed, 0, length));
            Assert.Equal(rows.Take(run.Table.Count), run.Rows);
            Assert.True(run.Errors.Count > 0 || run.Counts.Contains("1 x gzip file that is cut off, read up to there"), $"At {length}");
        }

        packed[^6] ^= 1;
        Assert.StartsWith("LOLA4054 The log's gzip data is damaged", Read(format, new MemoryStream(packed)).Error);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_log_neither_crashes_nor_takes_much_memory_and_a_pipe_gives_what_a_file_does(string format)
    {
        var sample = SampleOf(format).Bytes;
        for (var seed = 0; seed < Switches.FuzzRuns(200); seed++)
        {
            var random = new Random(seed);
            var damaged = Damage(sample, random);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var run = Read(format, new MemoryStream(damaged));
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostAllocated, $"Seed {seed} takes too much memory.");
            Assert.DoesNotContain(run.Errors, error => error.Code == TraceCodes.TimeGoesBack);
            Assert.Equal(run.Table.Select(row => row.Time).Order(), run.Table.Select(row => row.Time));

            // A damaged stamp may end the survey of a pipe before the instance that a file's would choose.
            var piped = Read(format, new TrickleStream(damaged, () => random.Next(1, 40)));
            if (run.Errors.Count == 0 && run.End < 10 && damaged.AsSpan().StartsWith(sample.AsSpan(0, 9)))
            {
                Assert.True(
                    run.Rows.SequenceEqual(piped.Rows) && run.Counts.SequenceEqual(piped.Counts),
                    $"Seed {seed} differs in a pipe."
                );
            }

            var listing = work.Lola(new MemoryStream(damaged), "inspect", "-", "--inputs", "--dialect", options.Dialect);
            if (listing.Out.Contains("\ninput "))
            {
                Specifications.Parse(listing.Out);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_log_ten_times_as_long_allocates_no_more(string format)
    {
        long Allocated(int messages)
        {
            var log = new MemoryStream(SampleOf(format, messages).Bytes);
            var request = LogRequest.For(Flight, OptionsFor(format), log);
            var rows = 0;
            var before = GC.GetAllocatedBytesForCurrentThread();
            var writer = new RowWriter(request, new LogRemarks(), batch =>
            {
                rows += batch.Count;
                return batch;
            });
            Cli.FlightLogs.LogFormats.Open(log, request).ReadAll(writer);
            Assert.Equal(messages, rows);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var shorter = Allocated(1_000);
        Assert.InRange(Allocated(10_000), 0, shorter + 1_000);
    }

    private static byte[] Damage(byte[] sample, Random random)
    {
        byte[] telling = [0, 1, 0x7F, 0x80, 0xFF, 0xA3, 0x95, 0xFD, 0xFE, .. "DAFB[]9;:,#"u8];
        var bytes = sample.ToList();
        for (var edits = random.Next(1, 6); edits > 0; edits--)
        {
            var place = random.Next(bytes.Count);
            var length = Math.Min(random.Next(1, 40), bytes.Count - place - 1);
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(place, length);
                    break;
                case 1:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(place, length));
                    break;
                case 2:
                    bytes[place] = (byte)random.Next(256);
                    break;
                case 3:
                    bytes.InsertRange(place, Enumerable.Repeat(telling[random.Next(telling.Length)], length));
                    break;
                default:
                    bytes[place] = telling[random.Next(telling.Length)];
                    break;
            }
        }

        return [.. bytes];
    }

    private static Sample SampleOf(string format, int messages = Messages)
    {
        var ulog = new ULogWriter();
        ulog.Format("pair:int16_t[2] both;uint8_t[4] _padding0;");
        ulog.Topic(0, "MOVE", "pair[2] pairs;int32_t x");
        var flash = new DataFlashWriter();
        flash.Format(1, "MOVE", "QBci", "TimeUS,I,Tilt,x");
        flash.Units(1, 100_000, "s#--");
        var tlog = new TlogWriter();
        LogWriter log = format switch
        {
            "ULog" => ulog,
            "DataFlash" => flash,
            _ => tlog,
        };
        var ends = new List<int>();
        for (var value = 1; value <= messages; value++)
        {
            var stamp = value * 100_000L;
            ulog.Data(0, stamp, new byte[16], value);
            flash.Message(1, stamp, (byte)0, (short)5, value);
            tlog.Version = 1 + (value % 2);
            tlog.Flags = (byte)(value % 4 == 1 ? 1 : 0);
            tlog.Frame(stamp, TlogWriter.Pulse, value, (byte)0);
            ends.Add(log.Length);
        }

        return new Sample(log.ToArray(), ends);
    }

    private LogOptions OptionsFor(string format) => format == "tlog" ? options with { Map = FlightRun.Map("v=PULSE.x").Map } : options;

    private FlightRun Read(string format, Stream log) => FlightRun.Of(Flight, log, OptionsFor(format));

    /// <summary>A log, and where each of its messages ends.</summary>
    private sealed record Sample(byte[] Bytes, List<int> Ends);
}
