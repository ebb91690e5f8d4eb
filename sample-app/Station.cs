using GroundStation.Simulation;

namespace GroundStation;

/// <summary>Flies each flight of the mission under the monitors, and keeps a log of what they decide.</summary>
internal sealed class Station
{
    private readonly SafetyMonitors monitors = new();
    private readonly TextWriter log;
    private int second;

    public Station(TextWriter log)
    {
        this.log = log;
        monitors.Subscribe((position, monitor, message) => Log(monitor, position == second ? message : $"{message} (second {position})"));
    }

    /// <summary>Returns the flight's telemetry.</summary>
    public Telemetry[] Fly(Flight flight)
    {
        log.WriteLine($"Flight: {flight.Name}");
        var aircraft = new Aircraft(flight);
        var recording = new List<Telemetry>();
        var recovery = Recovery.None;
        for (second = 0; aircraft.Phase != Phase.Ground; second++)
        {
            foreach (var fault in flight.Faults.Where(fault => fault.From == second))
            {
                Log("(injected)", fault.Kind.ToString());
            }

            recording.Add(aircraft.Fly(second, recovery));
            recovery = monitors.Step(recording[^1]);
        }

        monitors.EndFlight();
        Log("aircraft", $"on the ground, {aircraft.East:F0} m east and {aircraft.North:F0} m north of home");
        log.WriteLine();
        return [.. recording];
    }

    private void Log(string source, string message) => log.WriteLine($"{second, 4} s  {source, -10}  {message}");
}
