using GroundStation;
using GroundStation.Simulation;

if (args is not ([] or ["--latency"]))
{
    Console.Error.WriteLine("usage: sample-app [--latency]");
    return 2;
}

var timing = args.Length > 0;
var station = new Station(timing ? TextWriter.Null : Console.Out);
var recordings = Array.ConvertAll(Flight.Mission, station.Fly);
if (timing)
{
    Latency.Measure(recordings, Console.Out);
}

return 0;
