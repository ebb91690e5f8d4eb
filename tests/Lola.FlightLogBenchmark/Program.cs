using Lola.Cli.FlightLogs;
using Lola.Cli.FlightLogs.Containers;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;
using Lola.Cli.Tests.FlightLogs.Writers;
using Lola.Core;
using Lola.Core.Text;

namespace Lola.FlightLogBenchmark;

/// <summary>Times each reader on a log in memory: finding and checking its messages, and all the way to sorted rows of values.</summary>
internal static class Program
{
    private const int Messages = 1_000_000;
    private const int Rounds = 9;

    private static void Main()
    {
        var dialect = Path.GetTempFileName();
        try
        {
            File.WriteAllText(dialect, TlogWriter.Dialect);
            Console.WriteLine(
                $"| format | messages only | as sorted rows | allocated, {Messages / 10:N0} messages | {Messages:N0} messages |"
            );
            Console.WriteLine("| --- | --- | --- | --- | --- |");
            Report("ULog", SampleFlight.ULog, dialect);
            Report("DataFlash", SampleFlight.DataFlash, dialect);
            Report("tlog", SampleFlight.Tlog, dialect);
        }
        finally
        {
            File.Delete(dialect);
        }
    }

    private static void Report(string format, Func<int, byte[]> write, string dialect)
    {
        var specification = Compilation.Of(new SourceFile("flight.lola", SampleFlight.Specification)).Specification;
        var options = new LogOptions
        {
            Dialect = dialect,
            Map = new Dictionary<string, string> { ["PACK"] = "PACK[*]" },
        };
        var request = LogRequest.For(specification, options, Stream.Null);
        var shorter = write(Messages / 10);
        var longer = write(Messages);
        var finding = Measure(() => CountMessages(longer, dialect), Messages);
        var shorterRows = Measure(() => CountRows(shorter, request), Messages / 10);
        var longerRows = Measure(() => CountRows(longer, request), Messages);
        Console.WriteLine(
            $"| {format} | {finding.Nanoseconds:F0} ns | {longerRows.Nanoseconds:F0} ns "
                + $"| {shorterRows.Bytes / 1000:N0} kB | {longerRows.Bytes / 1000:N0} kB |"
        );
    }

    // The least of several rounds, so that other load and the first compilation do not count.
    private static Cost Measure(Func<int> count, int messages)
    {
        var least = new Cost(double.MaxValue, long.MaxValue);
        for (var round = 0; round < Rounds; round++)
        {
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var started = Environment.CpuUsage.TotalTime;
            if (count() < messages)
            {
                throw new InvalidOperationException("Messages were lost.");
            }

            least = new Cost(
                Math.Min(least.Nanoseconds, (Environment.CpuUsage.TotalTime - started).TotalNanoseconds / messages),
                Math.Min(least.Bytes, GC.GetAllocatedBytesForCurrentThread() - allocated)
            );
        }

        return least;
    }

    private static int CountMessages(byte[] log, string dialect)
    {
        var reader = new LogFile(new MemoryStream(log)).ReadMessages(MavlinkDialect.Load(dialect), new LogRemarks(), isLastPass: true);
        var count = 0;
        while (reader.Read())
        {
            count++;
        }

        return count;
    }

    private static int CountRows(byte[] log, LogRequest request)
    {
        var count = 0;
        var rows = new RowWriter(request, new LogRemarks(), batch =>
        {
            count += batch.Count;
            return batch;
        });
        LogFormats.Open(new MemoryStream(log), request).ReadAll(rows);
        return count;
    }

    /// <summary>The processor time for one message, and the bytes allocated for the whole log.</summary>
    private sealed record Cost(double Nanoseconds, long Bytes);
}
