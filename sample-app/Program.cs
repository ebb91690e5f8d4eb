using GroundStation;
using GroundStation.Simulation;

switch (args)
{
    case []:
        Array.ForEach(Flight.Mission, flight => Station.FlySimulated(flight, Console.Out));
        return 0;
    case ["--live"]:
        await Station.FlyLive(Flight.Mission[0], Console.Out);
        return 0;
    case ["--latency"]:
        Latency.Measure(Console.Out);
        return 0;
    default:
        Console.Error.WriteLine("usage: sample-app [--live | --latency]");
        return 2;
}
