namespace GroundStation.Simulation;

/// <summary>A point that climbs, flies a square and comes home, unless it is told otherwise. Its noise is seeded.</summary>
internal sealed class Aircraft(Flight flight)
{
    private const double CruiseHeight = 80;
    private const double ClimbRate = 8;
    private const double SinkRate = 6;
    private const double Speed = 20;

    private readonly Queue<(double East, double North)> route = new([(300, 0), (300, 300), (-300, 300), (-300, -300), (0, 0)]);
    private readonly Random noise = new(1);
    private double height;
    private double fuel = 4;

    public Phase Phase { get; private set; } = Phase.Climb;

    public double East { get; private set; }

    public double North { get; private set; }

    public Telemetry Fly(int second, Recovery recovery)
    {
        Move(second, recovery);
        fuel = Math.Max(0, fuel - (flight.Has(FaultKind.FuelLeaks, second) ? 0.15 : 0.02));
        return new Telemetry(
            Phase,
            East + Noise(1) + (flight.Has(FaultKind.GpsJumps, second) ? -150 : 0),
            North + Noise(1),
            Baro: (float)(height + Noise(1) + (flight.Has(FaultKind.BaroReadsHigh, second) ? 60 : 0)),
            Radar: flight.Has(FaultKind.RadarReadsZero, second) ? 0 : (float)(height + Noise(0.2)),
            Gps: (float)(height + Noise(2)),
            Gauge: fuel + Noise(0.03),
            CommandSent: second % 4 == 0,
            AnswerHeard: second % 4 == 1 && !flight.Has(FaultKind.RadioSilent, second)
        );
    }

    private void Move(int second, Recovery recovery)
    {
        if (recovery is Recovery.Land or Recovery.Parachute || Phase == Phase.Descent)
        {
            height = Math.Max(0, height - SinkRate);
            Phase = height > 0 ? Phase.Descent : Phase.Ground;
        }
        else if (Phase == Phase.Climb)
        {
            height += ClimbRate;
            Phase = height < CruiseHeight ? Phase.Climb : Phase.Cruise;
        }
        else if (flight.Has(FaultKind.AutopilotRunsAway, second))
        {
            East += Speed;
        }
        else if (Approach(recovery == Recovery.ReturnHome ? (0, 0) : route.Peek()))
        {
            route.Dequeue();
            Phase = (East, North) == (0, 0) ? Phase.Descent : Phase.Cruise;
        }
    }

    /// <summary>Flies one second towards a point, and tells whether it got there.</summary>
    private bool Approach((double East, double North) target)
    {
        var (east, north) = (target.East - East, target.North - North);
        var distance = Math.Sqrt((east * east) + (north * north));
        (East, North) = distance <= Speed ? target : (East + (east * Speed / distance), North + (north * Speed / distance));
        return distance <= Speed;
    }

    private double Noise(double amplitude) => amplitude * ((2 * noise.NextDouble()) - 1);
}
