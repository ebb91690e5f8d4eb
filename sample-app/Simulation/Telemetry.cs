namespace GroundStation.Simulation;

/// <summary>The numbers are those of Specs/recovery.lola.</summary>
internal enum Phase : byte
{
    Ground,
    Climb,
    Cruise,
    Descent,
}

internal enum Recovery
{
    None,
    ReturnHome,
    Land,
    Parachute,
}

/// <summary>What the station knows in one second.</summary>
internal readonly record struct Telemetry(
    Phase Phase,
    double East,
    double North,
    float Baro,
    float Radar,
    float Gps,
    double Gauge,
    bool CommandSent,
    bool AnswerHeard
);
