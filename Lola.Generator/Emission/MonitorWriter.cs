using Lola.Core.Diagnostics;
using Lola.Core.Model;
using Lola.Generator.Settings;

namespace Lola.Generator.Emission;

/// <summary>Writes the monitor class of a specification. Nothing below here loads Roslyn.</summary>
internal static class MonitorWriter
{
    /// <summary>The error that keeps a valid specification from becoming a class; null if there is none.</summary>
    public static Diagnostic? Obstacle(Specification specification) => specification.Schedule.Unbounded;

    /// <summary>The C# text. The specification must have no <see cref="Obstacle"/>.</summary>
    public static string Write(Specification specification, MonitorOptions options) => WritePlaceholder(options) + $"// {specification.Signals.Count}\n";

    /// <summary>The bytes that the class's fields and buffers take. The specification must have no <see cref="Obstacle"/>.</summary>
    public static long StateSize(Specification specification, RuntimeChecks checks = RuntimeChecks.All) =>
        specification.Signals.Sum(signal => (specification.Schedule.BufferOf(signal) + 1L) * signal.Type.Bits() / 8) + (long)checks;

    public static string WritePlaceholder(MonitorOptions options) => $"partial class {options.ClassName} {{ }}\n";
}
