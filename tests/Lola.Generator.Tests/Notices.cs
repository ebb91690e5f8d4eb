using Lola.Core.Kernel;
using Lola.Generator.Settings;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>What a notice and a verdict show, in a form in which a class and an evaluator can be compared.</summary>
internal static class Notices
{
    /// <summary>A check's own wording is left out, where it has no message.</summary>
    public static string Describe(object notice)
    {
        object Get(string name) => CompiledMonitor.Get<object>(notice, name);

        var when = notice.GetType().GetProperty("Time") is null ? Get("Position") : ((TimeSpan)Get("Time")).Ticks;
        var message = (string)Get("Message");
        if (notice.GetType().Name == "TriggerNotice")
        {
            return $"{when} trigger {Get("Number")} {message}";
        }

        var isOwnWording =
            message.Contains(" is violated: ", StringComparison.Ordinal) || message.StartsWith("Input ", StringComparison.Ordinal);
        return $"{when} {Get("IsAssumption")} {Get("Id")} {(isOwnWording ? "" : message)}";
    }

    /// <param name="message">The user's message with its values; null if there is none.</param>
    public static string Expected(Specification specification, Declaration source, long when, string message) =>
        source switch
        {
            Trigger trigger => $"{when} trigger {trigger.Number} {message ?? specification.MessageOf(trigger)}",
            Check check => $"{when} {check.IsAssumption} {check.Id} {message}",
            _ => $"{when} True {(((StreamDeclaration)source).Signals.Any(signal => signal.Type.IsFloat()) ? "finite" : "enum")} ",
        };

    /// <summary>The properties of a verdict that a notice makes true.</summary>
    public static string[] Properties(CompiledMonitor monitor, Declaration source) =>
        source switch
        {
            Trigger => [monitor.Names.MemberOf(source), "AnyTriggered"],
            Check { IsAssumption: false } => ["AssertionViolated"],
            _ => ["AssumptionViolated"],
        };

    /// <summary>Whether a monitor's settings let a declaration give notices.</summary>
    public static bool CanGive(CompiledMonitor monitor, Declaration declaration) =>
        declaration switch
        {
            Trigger => true,
            Check { IsAssumption: false } => monitor.Checks == RuntimeChecks.All,
            Check or StreamDeclaration { IsInput: true, IsHidden: false } => monitor.Checks != RuntimeChecks.None,
            _ => false,
        };
}
