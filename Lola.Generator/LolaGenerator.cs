using Lola.Generator.Pipeline;
using Microsoft.CodeAnalysis;

namespace Lola.Generator;

/// <summary>Turns each <c>.lola</c> file of a project into a monitor class.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LolaGenerator : IIncrementalGenerator
{
    internal const string GenerateStep = "Generate";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var spans = context
            .CompilationProvider.Combine(context.ParseOptionsProvider)
            .Select((pair, _) => SpanDetector.Detect(pair.Left, pair.Right));

        var requests = context
            .AdditionalTextsProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Select((pair, _) => (File: pair.Left, Settings: CompilerSettings.Read(pair.Left, pair.Right)))
            .Where(pair => pair.Settings is not null)
            .Select(
                (pair, cancellation) =>
                    new MonitorRequest(pair.File.Path, AdditionalTextReader.Read(pair.File, cancellation), pair.Settings!)
            );

        var owners = requests
            .Select((request, _) => (request.Settings.Options.FullName, request.Path))
            .Collect()
            .Select((claims, _) => ClassOwners.Of(claims));

        var monitors = requests
            .Combine(owners)
            .Select((pair, _) => pair.Left with { Owner = pair.Right[pair.Left.Settings.Options.FullName] })
            .Combine(spans)
            .Select((pair, _) => new GeneratedMonitor(pair.Left, pair.Right))
            .WithTrackingName(GenerateStep);

        var stamped = context
            .AdditionalTextsProvider.Where(StampedFiles.HoldsStamps)
            .Collect()
            .Select((files, cancellation) => new StampedFiles(files, cancellation));

        context.RegisterSourceOutput(monitors.Combine(stamped), (output, pair) => pair.Left.AddTo(output, pair.Right));
    }
}
