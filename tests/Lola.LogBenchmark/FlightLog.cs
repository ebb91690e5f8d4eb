namespace Lola.LogBenchmark;

/// <summary>A seeded log for flight.lola, with a few faults in every million rows.</summary>
internal static class FlightLog
{
    public static void Write(string path, int rows)
    {
        using var log = new StreamWriter(path, append: false, System.Text.Encoding.ASCII, 1 << 16) { NewLine = "\n" };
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
            log.WriteLine(
                $"{row / 100.0:F2},{altitude:F2},{climb:F3},{25.2 - (4.2 * share) + Noise(0.2):F2},{satellites},{row + (row / 270_000)},{(cruise > 0.05 ? "true" : "false")},{(cruise < 1 ? "transit" : "survey")}"
            );
        }
    }
}
