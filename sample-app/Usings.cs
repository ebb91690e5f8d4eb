// These types are declared in the specifications.
global using FlightPhase = GroundStation.Specs.RecoveryMonitor.FlightPhase;
global using Position = GroundStation.Specs.GeofenceMonitor.Position;
global using Recovery = GroundStation.Specs.RecoveryMonitor.Recovery;
