using System.Text;
using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Lola.Generator.Emission;
using Lola.Generator.Naming;
using Lola.Generator.Pipeline.Stamps;
using Lola.Generator.Settings;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Diagnostic = Lola.Core.Diagnostics.Diagnostic;

namespace Lola.Generator.Pipeline;

/// <summary>What one file adds to a compilation: its class, or errors and an empty stand-in.</summary>
internal sealed class GeneratedMonitor
{
    private const string NotVerified =
        "This text has not been verified, so it gets no class. "
        + "It was saved during the build, or the compiler ran without Lola's build step. Run 'dotnet build' again.";

    private readonly MonitorRequest request;
    private readonly ClassOwner owner;
    private readonly MonitorOptions options;
    private readonly SourceFile source;
    private readonly List<Diagnostic> errors = [];
    private readonly string stamp;
    private readonly SourceText? code;

    public GeneratedMonitor(CompiledRequest file, ClassOwner owner, OwnMembers own, SpanSupport spans)
    {
        var compilation = file.Compilation;
        request = file.Request;
        this.owner = owner;
        options = request.Settings.Options with { Spans = spans, OwnMembers = own };
        source = compilation.Source;
        stamp = ProofStamp.Verified(compilation);

        errors.AddRange(SettingErrors().Select(message => new Diagnostic(BuildCodes.BadSetting, default, message)));
        errors.AddRange(compilation.Errors);
        if (compilation.Specification is { } specification && MonitorWriter.Obstacle(specification) is { } obstacle)
        {
            errors.Add(obstacle);
        }

        if (errors.Count == 0 && request.Text is not null)
        {
            code = SourceText.From(MonitorWriter.Write(compilation.Specification!, options), Encoding.UTF8);
        }
    }

    private bool OwnsClass => owner.Path == request.Path;

    public void AddTo(SourceProductionContext output, StampedFiles stamped)
    {
        if (code is not null && stamped.Allows(request.Path, stamp))
        {
            output.AddSource(owner.HintName, code);
            return;
        }

        List<Diagnostic> reasons = code is null ? errors : [new(BuildCodes.NotVerified, default, NotVerified)];
        foreach (var reason in reasons)
        {
            output.ReportDiagnostic(CompilerError.Of(source, reason));
        }

        if (OwnsClass)
        {
            output.AddSource(owner.HintName, SourceText.From(MonitorWriter.WritePlaceholder(options), Encoding.UTF8));
        }
    }

    private IEnumerable<string> SettingErrors()
    {
        if (OwnsClass)
        {
            return request.Settings.Errors;
        }

        var clash = $"This file and '{owner.Path}' both generate the class '{options.FullName}'.";
        return [$"{clash} Set ClassName or Namespace on one of them.", .. request.Settings.Errors];
    }
}
