using System.Reflection;

namespace Lola.Core.Diagnostics;

/// <summary>Every diagnostic code of the product. The docs are written from this list.</summary>
internal static class Catalogue
{
    private static readonly Type[] Groups =
    [
        typeof(LanguageCodes),
        typeof(VerificationCodes),
        typeof(BuildCodes),
        typeof(TraceCodes),
        typeof(FlightLogCodes),
    ];

    public static IReadOnlyList<DiagnosticCode> All { get; } =
        Groups
            .SelectMany(group => group.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Select(field => (DiagnosticCode)field.GetValue(null))
            .OrderBy(code => code.Id, StringComparer.Ordinal)
            .ToList();
}
