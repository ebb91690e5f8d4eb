namespace GroundStation.Simulation;

/// <summary>A point that climbs, flies a square and comes home, unless it is told otherwise. Its noise is seeded.</summary>
internal sealed class Aircraft(Flight flight)
{
    /// <summary>The time from one call of <see cref="Fly"/> to the next.</summary>
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private const double CruiseHeight = 80;

    // Metres in one interval.
    private const double Climb = 0.8;
    private const double Sink = 0.6;
    private const double Stride = 2;

    private readonly Queue<(double East, double North)> route = new([(300, 0), (300, 300), (-300, 300), (-300, -300), (0, 0)]);
    private readonly Random noise = new(1);
    private int intervals;
    private double height;
    private double fuel = 4;

    public TimeSpan Clock => intervals * Interval;

    public FlightPhase Phase { get; private set; } = FlightPhase.Climb;

    public double East { get; private set; }

    public double North { get; private set; }

    /// <summary>Follows the monitors' order for one interval, and sends them the messages that are due.</summary>
    public void Fly(SafetyMonitors monitors)
    {
        Move(monitors.Order);
        fuel = Math.Max(0, fuel - (Has(FaultKind.FuelLeaks) ? 0.015 : 0.002));
        Send(monitors);
        intervals++;
    }

    private void Send(SafetyMonitors monitors)
    {
        var baro = height + Noise(1) + (Has(FaultKind.BaroReadsHigh) ? 60 : 0);
        var radar = Has(FaultKind.RadarReadsZero) ? 0 : height + Noise(0.2);
        monitors.OnAltimeters(Phase, [(float)baro, (float)radar, (float)(height + Noise(2))]);
        if (intervals % 5 == 0)
        {
            monitors.OnFix(new Position(East + Noise(1) + (Has(FaultKind.GpsJumps) ? -150 : 0), North + Noise(1)));
        }

        if (intervals % 10 == 0)
        {
            monitors.OnGauge(fuel + Noise(0.03));
        }

        if (intervals % 40 == 0)
        {
            monitors.OnLink(command: true);
        }

        if (intervals % 10 == 3 && !Has(FaultKind.RadioSilent))
        {
            monitors.OnLink(heartbeat: true, answer: intervals % 40 == 3 ? true : null);
        }
    }

    private void Move(Recovery order)
    {
        if (order >= Recovery.Land || Phase == FlightPhase.Descent)
        {
            height = Math.Max(0, height - Sink);
            Phase = height > 0 ? FlightPhase.Descent : FlightPhase.Ground;
        }
        else if (Phase == FlightPhase.Climb)
        {
            height += Climb;
            Phase = height < CruiseHeight ? FlightPhase.Climb : FlightPhase.Cruise;
        }
        else if (Has(FaultKind.AutopilotRunsAway))
        {
            East += Stride;
        }
        else if (Approach(order == Recovery.ReturnHome ? (0, 0) : route.Peek()))
        {
            route.Dequeue();
            Phase = East == 0 && North == 0 ? FlightPhase.Descent : FlightPhase.Cruise;
        }
    }

    /// <summary>Flies towards a point, and tells whether it got there.</summary>
    private bool Approach((double East, double North) target)
    {
        var distance = double.Hypot(target.East - East, target.North - North);
        var hasArrived = distance <= Stride;
        East = hasArrived ? target.East : double.Lerp(East, target.East, Stride / distance);
        North = hasArrived ? target.North : double.Lerp(North, target.North, Stride / distance);
        return hasArrived;
    }

    private bool Has(FaultKind fault) => flight.Has(fault, (int)Clock.TotalSeconds);

    private double Noise(double amplitude) => amplitude * ((2 * noise.NextDouble()) - 1);
}
