using System.Globalization;
using Lola.Core.Kernel;

namespace Lola.Verifier.Witnesses;

/// <summary>Values for a reader.</summary>
internal static class ValueText
{
    private const int LongestUncut = 10;
    private const int CutDigits = 6;

    /// <summary>As a specification would have it: <c>2.5</c>, <c>Mode.Fault</c>, <c>0.2s</c>.</summary>
    public static string Exact(StreamType type, Value value)
    {
        if (type.Shape == TypeShape.Enum && type.Admits(value))
        {
            return $"{type.Name}.{type.Show(value)}";
        }

        return type.Shape == TypeShape.Duration ? $"{type.Show(value)}s" : type.Show(value);
    }

    /// <summary>A long float is cut to six digits, which a ~ marks.</summary>
    public static string Brief(StreamType type, Value value)
    {
        var exact = Exact(type, value);
        return value.Type.IsFloat() && exact.Length > LongestUncut ? $"~{Cut(value, CutDigits)}" : exact;
    }

    /// <summary>Whether cutting would make a float look round. Beside a limit of 25, <c>~25</c> does not say on which side it lies.</summary>
    public static bool IsNearlyRound(Value value) => value.Type.IsFloat() && Cut(value, CutDigits) == Cut(value, CutDigits - 2);

    private static string Cut(Value value, int digits) => value.AsDouble.ToString($"G{digits}", CultureInfo.InvariantCulture);
}
