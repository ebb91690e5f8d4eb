using GroundStation.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace GroundStation;

/// <summary>Flies one flight under the monitors, and keeps a log of what they decide.</summary>
internal sealed class Station : IDisposable
{
    private readonly Flight flight;
    private readonly TextWriter output;
    private readonly Aircraft aircraft;
    private readonly SafetyMonitors monitors;

    private Station(Flight flight, TimeProvider clock, TextWriter output)
    {
        this.flight = flight;
        this.output = output;
        output.WriteLine($"Flight: {flight.Name}");
        aircraft = new Aircraft(flight);
        monitors = new SafetyMonitors(clock, Log);
    }

    /// <summary>On a fake clock, so that it takes no time and is the same in every run.</summary>
    public static void FlySimulated(Flight flight, TextWriter output)
    {
        var clock = new FakeTimeProvider();
        using var station = new Station(flight, clock, output);

        // Messages then come between the timer's ticks, as they would in a real flight.
        clock.Advance(Aircraft.Interval / 2);
        while (station.FlyOn())
        {
            clock.Advance(Aircraft.Interval / 2);
            clock.Advance(Aircraft.Interval / 2);
        }
    }

    public static async Task FlyLive(Flight flight, TextWriter output)
    {
        using var station = new Station(flight, TimeProvider.System, output);
        using var pace = new PeriodicTimer(Aircraft.Interval);
        while (station.FlyOn())
        {
            await pace.WaitForNextTickAsync();
        }
    }

    public void Dispose() => monitors.Dispose();

    // False once the aircraft has landed.
    private bool FlyOn()
    {
        foreach (var fault in flight.Faults.Where(fault => TimeSpan.FromSeconds(fault.From) == aircraft.Clock))
        {
            Log("(injected)", fault.Kind.ToString());
        }

        aircraft.Fly(monitors);
        if (aircraft.Phase != FlightPhase.Ground)
        {
            return true;
        }

        Log("aircraft", $"on the ground, {aircraft.East:F0} m east and {aircraft.North:F0} m north of home");
        output.WriteLine();
        return false;
    }

    private void Log(string source, string message) => output.WriteLine($"{monitors.Now.TotalSeconds, 6:F2} s  {source, -17}  {message}");
}
