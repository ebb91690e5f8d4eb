using Lola.Core;

namespace Lola.Generator.Pipeline;

/// <summary>A request that has been through the front end.</summary>
internal sealed class CompiledRequest(MonitorRequest request, ImportedTexts imports)
{
    public MonitorRequest Request => request;

    public Compilation Compilation { get; } = Compilation.Of(request.Source, imports.Read);

    /// <summary>A file that is only there to be imported gets no class, and so cannot clash with another file over one.</summary>
    public bool WantsClass => request.Text is null || !Compilation.IsLibrary;

    public string ClassName => request.Settings.Options.FullName;
}
