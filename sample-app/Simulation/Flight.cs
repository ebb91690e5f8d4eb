namespace GroundStation.Simulation;

internal enum FaultKind
{
    BaroReadsHigh,
    RadarReadsZero,
    GpsJumps,
    RadioSilent,
    FuelLeaks,
    AutopilotRunsAway,
}

/// <summary>A fault that lasts from second <paramref name="From"/> to just before <paramref name="Until"/>.</summary>
internal sealed record Fault(FaultKind Kind, int From, int Until = int.MaxValue);

internal sealed record Flight(string Name, params Fault[] Faults)
{
    public static readonly Flight[] Mission =
    [
        new(
            "survey",
            new Fault(FaultKind.BaroReadsHigh, 15, 20),
            new Fault(FaultKind.RadioSilent, 24, 25),
            new Fault(FaultKind.GpsJumps, 35, 36),
            new Fault(FaultKind.FuelLeaks, 45)
        ),
        new("flyaway", new Fault(FaultKind.AutopilotRunsAway, 20), new Fault(FaultKind.RadioSilent, 26, 40)),
        new("blind take-off", new Fault(FaultKind.RadarReadsZero, 2), new Fault(FaultKind.BaroReadsHigh, 4)),
    ];

    public bool Has(FaultKind kind, int second) =>
        Array.Exists(Faults, fault => fault.Kind == kind && fault.From <= second && second < fault.Until);
}
