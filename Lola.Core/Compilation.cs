using Lola.Core.Diagnostics;
using Lola.Core.Model;
using Lola.Core.Text;

namespace Lola.Core;

/// <summary>The front end's result: a specification, or the errors that prevent one, in source order.</summary>
internal sealed record Compilation(SourceFile Source, Specification? Specification, IReadOnlyList<Diagnostic> Errors)
{
    public static Compilation Of(SourceFile source) => new(source, null, []);
}
