namespace Lola.Generator.Naming;

/// <summary>The names that mean the same in every generated type, and that no stream can take.</summary>
internal static class ReservedNames
{
    public static IReadOnlyList<string> OfObject { get; } =
    ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    public static IReadOnlyList<string> NestedTypes { get; } = ["Input", "Verdict", "TriggerNotice", "ViolationNotice"];

    public static IReadOnlyList<string> OfClass { get; } =
    [.. OfObject, .. NestedTypes, "Step", "Run", "Finish", "TryFinishStep", "Reset", "Triggered", "Violated"];

    public static IReadOnlyList<string> OfInput { get; } = [.. OfObject, "Input"];

    public static IReadOnlyList<string> OfVerdict { get; } =
    [.. OfObject, "Verdict", "AnyTriggered", "AssumptionViolated", "AssertionViolated", "ArithmeticFault"];
}
