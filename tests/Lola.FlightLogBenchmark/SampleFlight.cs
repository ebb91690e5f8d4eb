using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.FlightLogBenchmark;

/// <summary>A flight of 2,000 messages a second, from two batteries. The second's are written 3 ms late, so rows need sorting.</summary>
internal static class SampleFlight
{
    /// <summary>Reads three fields of every message.</summary>
    public const string Specification = """
        import time
        input PACK: { amps: Float32, heat: Int16, charge: Float64 }
        """;

    public static byte[] ULog(int messages)
    {
        var log = new ULogWriter();
        log.Topic(0, "PACK", "double charge;float amps;uint16_t[3] cells;int16_t heat;uint8_t id;int8_t health;uint32_t faults");
        log.Subscribe(1, "PACK", instance: 1);
        return Fill(log, messages, (stamp, battery, payload) => log.Data(battery, stamp, payload));
    }

    public static byte[] DataFlash(int messages)
    {
        var log = new DataFlashWriter();
        log.Format(1, "PACK", "QdfHHHhBbI", "TimeUS,charge,amps,c1,c2,c3,heat,id,health,faults");
        log.Units(1, 0, "s------#--");
        return Fill(log, messages, (stamp, _, payload) => log.Message(1, stamp, payload));
    }

    public static byte[] Tlog(int messages)
    {
        var log = new TlogWriter();
        return Fill(log, messages, (stamp, _, payload) => log.Frame(stamp, TlogWriter.Pack, payload));
    }

    private static byte[] Fill(LogWriter log, int messages, Action<long, int, byte[]> write)
    {
        var random = new Random(1);
        byte[] Payload(int battery) =>
            Wire.Of(random.NextDouble(), random.NextSingle(), new byte[6], (short)random.Next(900), (byte)battery, (sbyte)1, random.Next());
        var payloads = Enumerable.Range(0, 1024).Select(index => Payload(index % 2)).ToArray();
        for (var index = 0; index < messages; index++)
        {
            var battery = index % 2;
            write(10_000 + (500L * index) - (3_000 * battery), battery, payloads[index % payloads.Length]);
        }

        return log.ToArray();
    }
}
