using Lola.Generator.Settings;
using Microsoft.CodeAnalysis;

namespace Lola.Generator.Pipeline;

/// <summary>Notices where the framework's name misleads about spans, as in netstandard2.0 with System.Memory.</summary>
internal static class SpanDetector
{
    public static SpanSupport Detect(Compilation compilation, ParseOptions options)
    {
        var present = compilation.GetTypesByMetadataName("System.Span`1").Any(type => type.DeclaredAccessibility == Accessibility.Public);
        var expected = !options.PreprocessorSymbolNames.Any(MonitorOptions.FrameworksWithoutSpans.Contains);
        if (present == expected)
        {
            return SpanSupport.ByFramework;
        }

        return present ? SpanSupport.Present : SpanSupport.Absent;
    }
}
