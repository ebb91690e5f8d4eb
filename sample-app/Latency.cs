using System.Diagnostics;
using GroundStation.Simulation;

namespace GroundStation;

/// <summary>Times single steps of all five monitors together, over the mission's telemetry.</summary>
internal static class Latency
{
    private const int Steps = 5_000_000;

    public static void Measure(Telemetry[][] flights, TextWriter output)
    {
        var monitors = new SafetyMonitors();
        var (steps, clock) = (new long[Steps], new long[Steps]);

        // Touches every page now, so that no page fault disturbs a step.
        Array.Fill(steps, 1);
        Array.Fill(clock, 1);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        for (int count = 0, flight = 0; count < Steps; flight++)
        {
            var recording = flights[flight % flights.Length];
            for (var second = 0; second < recording.Length && count < Steps; second++, count++)
            {
                var start = Stopwatch.GetTimestamp();
                monitors.Step(recording[second]);
                var end = Stopwatch.GetTimestamp();
                (steps[count], clock[count]) = (end - start, Stopwatch.GetTimestamp() - end);
            }

            monitors.EndFlight();
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        output.WriteLine($"{Steps:N0} steps allocated {allocated} bytes. Nanoseconds:");
        output.WriteLine($"{"", -16}{"median", 9}{"99%", 9}{"99.99%", 9}{"worst", 9}");
        output.WriteLine(Percentiles("step and clock", steps));
        output.WriteLine(Percentiles("clock alone", clock));
    }

    private static string Percentiles(string label, long[] ticks)
    {
        Array.Sort(ticks);
        double At(double share) => ticks[(int)(share * (ticks.Length - 1))] * 1e9 / Stopwatch.Frequency;
        return $"{label, -16}{At(0.5), 9:F0}{At(0.99), 9:F0}{At(0.9999), 9:F0}{At(1), 9:F0}";
    }
}
