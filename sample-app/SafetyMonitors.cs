using GroundStation.Specs;

namespace GroundStation;

/// <summary>
/// The five generated monitors: four watch the telemetry as it arrives, and the fifth picks the recovery.
/// A timer lets their time pass, so they notice silence too. Messages and the timer may come on any thread.
/// </summary>
internal sealed class SafetyMonitors : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly AltimetersMonitor altimeters = new();
    private readonly FuelMonitor fuel = new();
    private readonly GeofenceMonitor geofence = new();
    private readonly UplinkMonitor uplink = new();
    private readonly RecoveryMonitor recovery = new();

    // A monitor serves one thread at a time.
    private readonly Lock gate = new();
    private readonly TimeProvider clock;
    private readonly long start;
    private readonly ITimer timer;
    private FlightPhase phase;

    /// <param name="log">Takes the name of a monitor and its message.</param>
    public SafetyMonitors(TimeProvider clock, Action<string, string>? log)
    {
        this.clock = clock;
        start = clock.GetTimestamp();
        if (log is not null)
        {
            Subscribe(log);
        }

        timer = clock.CreateTimer(_ => OnTick(), null, Tick, Tick);
    }

    public TimeSpan Now => clock.GetElapsedTime(start);

    public Recovery Order
    {
        get
        {
            lock (gate)
            {
                return recovery.Order;
            }
        }
    }

    public void OnAltimeters(FlightPhase current, ReadOnlySpan<float> readings)
    {
        lock (gate)
        {
            phase = current;
            altimeters.OnReadings(Now, readings);
        }
    }

    public void OnFix(Position fix)
    {
        lock (gate)
        {
            geofence.OnFix(Now, fix);
        }
    }

    public void OnGauge(double litres)
    {
        lock (gate)
        {
            fuel.OnGauge(Now, litres);
        }
    }

    /// <summary>What crossed the control link. What is left out did not.</summary>
    public void OnLink(bool? heartbeat = null, bool? command = null, bool? answer = null)
    {
        lock (gate)
        {
            uplink.Step(Now, heartbeat, command, answer);
        }
    }

    public void Dispose() => timer.Dispose();

    private void Subscribe(Action<string, string> log)
    {
        // The notices of all monitors can be formatted alike.
        void Log<T>(T notice)
            where T : IFormattable => log($"{notice:monitor}", $"{notice:message}");

        altimeters.Triggered += Log;
        fuel.Triggered += Log;
        geofence.Triggered += Log;
        uplink.Triggered += Log;
        recovery.Triggered += Log;

        // The proof of an id covers only runs that keep its assumptions.
        geofence.Violated += Log;
    }

    private void OnTick()
    {
        lock (gate)
        {
            fuel.AdvanceTo(Now);
            uplink.AdvanceTo(Now);
            recovery.Step(
                phase,
                height: altimeters.Height ?? 0,
                heightUnknown: altimeters.Failed == true,
                nearFence: geofence.Near == true,
                outsideFence: geofence.Outside == true,
                fuelLow: fuel.Low == true,
                fuelCritical: fuel.Critical == true,
                linkLost: uplink.Lost == true
            );
        }
    }
}
