using Lola.Core.Kernel;

namespace Lola.Generator.State;

/// <summary>Guesses which Bool signals a branch predictor cannot follow. A wrong guess costs time and changes no result.</summary>
internal static class Predictability
{
    /// <summary>The Bool inputs, and the outputs that logic alone makes of them.</summary>
    public static HashSet<Signal> Unpredictable(Specification specification)
    {
        HashSet<Signal> signals = [.. specification.Signals.Where(signal => signal.Type == ScalarType.Bool)];
        bool IsLogic(Expr node) => node.Type == ScalarType.Bool && (node is not Read read || signals.Contains(read.Signal));

        foreach (var signal in specification.Schedule.Order.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals))
        {
            if (signal.Definition?.Descendants().All(IsLogic) == false)
            {
                signals.Remove(signal);
            }
        }

        return signals;
    }
}
