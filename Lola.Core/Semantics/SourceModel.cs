using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>
/// What the user wrote, with names resolved and types and pacings inferred. It is there for a file with errors too.
/// The lowering, the reference evaluator and the editor read it. Its spans are those of <see cref="Sources"/>.
/// </summary>
internal sealed class SourceModel(SourceMap sources, IReadOnlyList<FileSyntax> files, Scope scope) : ISourceModel
{
    public SourceMap Sources { get; } = sources;

    /// <summary>With their tokens and comments. The main file is the last.</summary>
    public IReadOnlyList<FileSyntax> Files { get; } = files;

    public Scope Scope { get; } = scope;

    /// <summary>The declarations in the order of their text, imported ones first.</summary>
    public required IReadOnlyList<Symbol> Symbols { get; init; }

    /// <summary>The declarations, each after those that it names, cycles apart.</summary>
    public required IReadOnlyList<Symbol> Order { get; init; }

    /// <summary>The symbols that have values: streams, constants and conditions in the order of their text, and then local streams.</summary>
    public required IReadOnlyList<Symbol> Nodes { get; init; }

    /// <summary>Every name that stands for a symbol, where it is declared and where it is used, in the order of the text.</summary>
    public required IReadOnlyList<NameReference> References { get; init; }

    public required bool IsTimed { get; init; }

    /// <summary>False if a type is too large, or contains itself. Types must then not be resolved.</summary>
    public required bool HasTypes { get; init; }

    /// <summary>The user's inputs, outputs and conditions. The kernel's declarations begin with these, in this order.</summary>
    public IEnumerable<Symbol> Declared =>
        Nodes.Where(symbol => symbol.Kind is SymbolKind.Input or SymbolKind.Output or SymbolKind.Condition);
}
