using GroundStation.Simulation;
using GroundStation.Specs;

namespace GroundStation;

/// <summary>The five generated monitors, wired together: four watch the telemetry, and the fifth picks the recovery.</summary>
internal sealed class SafetyMonitors
{
    private readonly AltimetersMonitor altimeters = new();
    private readonly FuelMonitor fuel = new();
    private readonly GeofenceMonitor geofence = new();
    private readonly UplinkMonitor uplink = new();
    private readonly RecoveryMonitor recovery = new();

    /// <summary>Passes each notice on, with the second that it is about and the monitor that gave it.</summary>
    public void Subscribe(Action<long, string, string> notify)
    {
        altimeters.Triggered += notice => notify(notice.Position, "altimeters", notice.Message);
        fuel.Triggered += notice => notify(notice.Position, "fuel", notice.Message);
        geofence.Triggered += notice => notify(notice.Position, "geofence", notice.Message);
        uplink.Triggered += notice => notify(notice.Position, "uplink", notice.Message);
        recovery.Triggered += notice => notify(notice.Position, "recovery", notice.Message);

        // The proof of an id covers only runs that keep its assumptions.
        geofence.Violated += violation =>
            notify(violation.Position, "geofence", $"the position jumped, so the proof of <{violation.Id}> does not cover this flight");
    }

    public Recovery Step(in Telemetry now)
    {
        altimeters.Step(now.Baro, now.Radar, now.Gps);
        fuel.Step(now.Gauge);
        geofence.Step(now.East, now.North);
        uplink.Step(now.CommandSent, now.AnswerHeard);
        recovery.Step(
            phase: (byte)now.Phase,
            height: altimeters.Height,
            heightUnknown: altimeters.Failed,
            nearFence: geofence.Near,
            outsideFence: geofence.Outside,
            fuelLow: fuel.Low,
            fuelCritical: fuel.Critical,
            linkLost: uplink.Silent
        );
        return recovery.Parachute ? Recovery.Parachute
            : recovery.Land ? Recovery.Land
            : recovery.ReturnHome ? Recovery.ReturnHome
            : Recovery.None;
    }

    /// <summary>Settles what still waits on the future, and makes ready for the next flight.</summary>
    public void EndFlight()
    {
        uplink.Finish();
        altimeters.Reset();
        fuel.Reset();
        geofence.Reset();
        uplink.Reset();
        recovery.Reset();
    }
}
