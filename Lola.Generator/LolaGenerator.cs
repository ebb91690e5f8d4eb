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

        var files = Compile(context, Requests(context)).Where(file => file.WantsClass);

        var owners = files.Select((file, _) => (file.ClassName, file.Request.Path)).Collect().Select((claims, _) => ClassOwners.Of(claims));

        var ownParts = context.SyntaxProvider.CreateSyntaxProvider(OwnPart.MayBeOne, OwnPart.Of).Collect();

        var monitors = files
            .Combine(owners)
            .Select((pair, _) => (File: pair.Left, Owner: pair.Right[pair.Left.ClassName]))
            .Combine(ownParts)
            .Select((pair, _) => (pair.Left.File, pair.Left.Owner, Own: OwnPart.MembersOf(pair.Left.File.ClassName, pair.Right)))
            .Combine(spans)
            .Select((pair, _) => new GeneratedMonitor(pair.Left.File, pair.Left.Owner, pair.Left.Own, pair.Right))
            .WithTrackingName(GenerateStep);

        var stamped = context
            .AdditionalTextsProvider.Where(StampedFiles.HoldsStamps)
            .Collect()
            .Select((stampFiles, cancellation) => new StampedFiles(stampFiles, cancellation));

        context.RegisterSourceOutput(monitors.Combine(stamped), (output, pair) => pair.Left.AddTo(output, pair.Right));
    }

    private static IncrementalValuesProvider<MonitorRequest> Requests(IncrementalGeneratorInitializationContext context) =>
        context
            .AdditionalTextsProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Select((pair, _) => (File: pair.Left, Settings: CompilerSettings.Read(pair.Left, pair.Right)))
            .Where(pair => pair.Settings is not null)
            .Select(
                (pair, cancellation) =>
                    new MonitorRequest(pair.File.Path, AdditionalTextReader.Read(pair.File, cancellation), pair.Settings!)
            );

    private static IncrementalValuesProvider<CompiledRequest> Compile(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<MonitorRequest> requests
    )
    {
        // An editor does not watch an import that is newer than its last look at the project, so any edit has the imports read again.
        var known = context
            .AdditionalTextsProvider.Collect()
            .Combine(context.CompilationProvider)
            .Select((pair, _) => pair.Left.Where(file => Path.IsPathRooted(file.Path)).ToLookup(file => Path.GetFullPath(file.Path)));

        return requests
            .Combine(known)
            .Select((pair, cancellation) => (Request: pair.Left, Imports: new ImportedTexts(pair.Left.Source, pair.Right, cancellation)))
            .Select((pair, _) => new CompiledRequest(pair.Request, pair.Imports));
    }
}
