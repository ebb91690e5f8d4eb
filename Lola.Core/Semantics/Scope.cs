using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>The names that a file declares, and those of the built-in types.</summary>
internal sealed class Scope
{
    private readonly Dictionary<string, Symbol> values = [];
    private readonly HashSet<string> unreliable;
    private readonly List<Diagnostic> errors;

    public Scope(SourceFile source, FileSyntax file, List<Diagnostic> errors)
    {
        (unreliable, this.errors) = ([.. file.SkippedNames], errors);
        Symbols = [.. file.Declarations.Select((syntax, index) => new Symbol(index, syntax))];
        var triggers = new Dictionary<string, Symbol>();
        foreach (var symbol in Symbols)
        {
            if (symbol.Syntax is not { Name: { } name, Kind: not (DeclarationKind.Assumption or DeclarationKind.Assertion) })
            {
                continue;
            }

            var table = symbol.Syntax.DeclaresValue ? values : triggers;
            if (table.TryGetValue(name.Text, out var first))
            {
                errors.Add(
                    new Diagnostic(
                        LanguageCodes.DuplicateName,
                        name.Span,
                        $"'{name.Text}' is declared already, on line {source.Locate(first.Syntax.Name!.Span.Start).Line}. Rename one of the two."
                    )
                );
                continue;
            }

            table[name.Text] = symbol;
        }

        // Which of two declarations a use means is unknown, so its type proves nothing.
        foreach (
            var name in Symbols
                .Where(symbol => symbol.Syntax.DeclaresValue)
                .GroupBy(symbol => symbol.Name)
                .Where(group => group.Count() > 1)
        )
        {
            values.Remove(name.Key);
            unreliable.Add(name.Key);
        }
    }

    public IReadOnlyList<Symbol> Symbols { get; }

    public static TypeVariable Resolve(TypeSyntax type)
    {
        var name = type.First.Text;
        if (type.Elements.Count > 0)
        {
            return TypeVariable.TupleOf([.. type.Elements.Select(Resolve)]);
        }

        if (Vocabulary.Types.TryGetValue(name, out var scalar))
        {
            return TypeVariable.Of(scalar);
        }

        if (name is "String" or "Bytes")
        {
            throw new DiagnosticException(
                LanguageCodes.Unsupported,
                type.First.Span,
                $"{name} streams are not supported yet. Encode the cases as integers."
            );
        }

        var meant = Habits.Type(name) ?? Spelling.Closest(name, Vocabulary.Types.Keys);
        var hint = meant is null
            ? "The types are Bool, Int8 to Int64, UInt8 to UInt64, Float32, Float64 and tuples."
            : $"Did you mean '{meant}'?";
        throw new DiagnosticException(LanguageCodes.UnknownName, type.First.Span, $"There is no type '{name}'. {hint}");
    }

    public Symbol? Find(string name) => values.TryGetValue(name, out var symbol) ? symbol : null;

    /// <summary>Finds a name, or reports it, unless an earlier error accounts for it.</summary>
    public Symbol? Resolve(string name, SourceSpan span)
    {
        var symbol = Find(name);
        if (symbol is null && errors.Count <= Limits.ErrorsPerFile && unreliable.Add(name))
        {
            var hint = Spelling.Hint(name, values.Keys.Concat(["true", "false"]));
            errors.Add(
                new Diagnostic(
                    LanguageCodes.UnknownName,
                    span,
                    $"There is no stream or constant '{name}'.{(hint.Length > 0 ? hint : " Declare it with 'input', 'output' or 'constant'.")}"
                )
            );
        }

        return symbol;
    }
}
