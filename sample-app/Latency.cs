using System.Diagnostics;
using GroundStation.Specs;

namespace GroundStation;

/// <summary>Times the monitor of the link: a heartbeat's row with the ten deadlines before it.</summary>
internal static class Latency
{
    private const int Calls = 5_000_000;

    public static void Measure(TextWriter output)
    {
        var monitor = new UplinkMonitor();
        var calls = new long[Calls];
        var clock = new long[Calls];

        // Touches every page now, so that no page fault disturbs a call.
        Array.Fill(calls, 1);
        Array.Fill(clock, 1);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        for (var count = 0; count < Calls; count++)
        {
            var time = TimeSpan.FromSeconds(count);
            var start = Stopwatch.GetTimestamp();
            monitor.OnHeartbeat(time, true);
            var end = Stopwatch.GetTimestamp();
            clock[count] = Stopwatch.GetTimestamp() - end;
            calls[count] = end - start;
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        output.WriteLine($"{Calls:N0} calls allocated {allocated} bytes. Nanoseconds:");
        output.WriteLine($"{"", -16}{"median", 9}{"99%", 9}{"99.99%", 9}{"worst", 9}");
        output.WriteLine(Percentiles("call and clock", calls));
        output.WriteLine(Percentiles("clock alone", clock));
    }

    private static string Percentiles(string label, long[] ticks)
    {
        Array.Sort(ticks);
        double At(double share) => ticks[(int)(share * (ticks.Length - 1))] * 1e9 / Stopwatch.Frequency;
        return $"{label, -16}{At(0.5), 9:F0}{At(0.99), 9:F0}{At(0.9999), 9:F0}{At(1), 9:F0}";
    }
}
