namespace Lola.LogBenchmark;

/// <summary>Seeded logs, with a few faults in every million rows.</summary>
internal static class SampleLogs
{
    /// <summary>For flight.lola: every row has every input.</summary>
    public static void WriteFlight(string path, int rows)
    {
        using var log = Create(path);
        log.WriteLine("time,altitude,climb_rate,battery,satellites,counter,armed,phase");
        var random = new Random(7);
        double Noise(double size) => (random.NextDouble() - 0.5) * size;
        for (var row = 0; row < rows; row++)
        {
            var at = row % 1_000_000;
            var share = at / 1e6;
            var cruise = Math.Min(1, 8 * Math.Min(share, 1 - share));
            var altitude = at is >= 610_000 and < 610_400
                ? 131
                : (cruise * (120 + (25 * Math.Sin(share * 40)))) + Noise(0.4) + (at == 333_333 ? 90 : 0);
            var climb = (2 * Math.Cos(share * 40)) + Noise(0.6) - (at is >= 720_000 and < 722_000 ? 9 : 0);
            var satellites = at is >= 480_000 and < 495_000 ? 3 : 11 + (int)(2 * Math.Sin(share * 23));
            var volts = 25.2 - (4.2 * share) + Noise(0.2);
            log.Write($"{row / 100.0:F2},{altitude:F2},{climb:F3},{volts:F2},{satellites},{row + (row / 270_000)},");
            log.WriteLine($"{(cruise > 0.05 ? "true" : "false")},{(cruise < 1 ? "transit" : "survey")}");
        }
    }

    /// <summary>For telemetry.lola: a row is one message, and messages come at 200, 50, 5, 2 and 1 Hz.</summary>
    public static void WriteTelemetry(string path, int rows)
    {
        using var log = Create(path);
        log.WriteLine("time,gyro,accel,altitude,satellites,volts,heartbeat");
        var random = new Random(7);
        var messages = Enumerable.Range(0, int.MaxValue).SelectMany(tick => MessagesAt(tick, random));
        foreach (var message in messages.Take(rows))
        {
            log.WriteLine(message);
        }
    }

    private static StreamWriter Create(string path) => new(path, append: false, System.Text.Encoding.ASCII, 1 << 16) { NewLine = "\n" };

    private static IEnumerable<string> MessagesAt(int tick, Random random)
    {
        double Noise(double size) => (random.NextDouble() - 0.5) * size;
        var seconds = (tick / 200.0) + (random.NextDouble() * 0.001);
        var inFlight = seconds % 3_600;
        yield return $"{seconds:F6},{Noise(4):F4},{9.81 + Noise(inFlight is > 900 and < 905 ? 12 : 1):F4},,,,";
        if (tick % 4 == 0)
        {
            yield return $"{seconds + 0.0005:F6},,,{120 + (25 * Math.Sin(seconds / 90)) + Noise(0.4):F2},,,";
        }

        if (tick % 40 == 0)
        {
            yield return $"{seconds + 0.001:F6},,,,{11 + (int)Noise(4)},,";
        }

        if (tick % 100 == 0)
        {
            yield return $"{seconds + 0.0015:F6},,,,,{25.2 - (inFlight / 900) + Noise(0.2):F2},";
        }

        if (tick % 200 == 0 && inFlight is < 2_000 or > 2_010)
        {
            yield return $"{seconds + 0.002:F6},,,,,,true";
        }
    }
}
