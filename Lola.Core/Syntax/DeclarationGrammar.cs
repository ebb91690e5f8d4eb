using Lola.Core.Diagnostics;
using Parlot.Fluent;
using static Lola.Core.Syntax.ExpressionGrammar;
using static Lola.Core.Syntax.Terminals;
using static Parlot.Fluent.Parsers;

namespace Lola.Core.Syntax;

// declaration = "import" name
//             | "input" inputs { "," inputs }
//             | ( "constant" | "const" ) name [ ":" type ] ":=" expression
//             | "output" name [ ":" type ] [ pacing ] ":=" expression
//             | ( "trigger" | "trigger_once" ) [ id ] [ pacing ] expression [ message ]
//             | ( "assume" | "assert" ) id expression
// inputs      = name { "," name } ":" type { "," type }      one type, or one for each name
// id          = "<" word ">"
// pacing      = "@" events
// events      = event { ( "and" | "or" | "&" | "|" ) event }
// event       = name | "true" | "(" events ")"
internal static class DeclarationGrammar
{
    private static readonly Parser<Token> DeclaredName = Name.Expect("a name");

    private static readonly Parser<TypeSyntax?> Annotation = Symbol(":").SkipAnd(ExpressionGrammar.Type).OrNull();

    private static readonly Parser<ExprSyntax> Definition = Expect(":=").SkipAnd(Expression);

    private static readonly Parser<Token> Id = Symbol("<")
        .SkipAnd(Where(context => context.Next.Kind is TokenKind.Name or TokenKind.Keyword or TokenKind.Integer).Expect("an id"))
        .AndSkip(Expect(">"));

    private static readonly Parser<IReadOnlyList<Token>?> Pacing = Symbol("@").SkipAnd(Events()).OrNull();

    /// <summary>A declaration. An input line gives several, and an import none.</summary>
    public static Parser<IReadOnlyList<DeclarationSyntax>> Declaration { get; } =
        OneOf(
            Inputs(),
            OneOf(Output(), Trigger(), Check(), Constant()).Then<IReadOnlyList<DeclarationSyntax>>(declaration => [declaration]),
            Symbol("import").And(DeclaredName).Then<IReadOnlyList<DeclarationSyntax>>(_ => []),
            Clause<IReadOnlyList<DeclarationSyntax>>(_ => true)
        );

    private static Parser<IReadOnlyList<DeclarationSyntax>> Inputs()
    {
        // After "a, b: T," comes a further type, unless it is a name that leads up to a colon.
        var furtherType = Where(context => context.Next.Is(",") && !NamesFollow(context)).SkipAnd(ExpressionGrammar.Type);
        var group = DeclaredName
            .CommaSeparated()
            .AndSkip(Parameters())
            .AndSkip(Expect(":", " An input needs a type, as in 'input speed: Float64'."))
            .And(ExpressionGrammar.Type)
            .And(ZeroOrMany(furtherType))
            .Then(parts => Pair(parts.Item1, [parts.Item2, .. parts.Item3]));
        return Symbol("input")
            .SkipAnd(group.CommaSeparated())
            .Then<IReadOnlyList<DeclarationSyntax>>(groups => [.. groups.SelectMany(inputs => inputs)]);
    }

    private static bool NamesFollow(TokenContext context)
    {
        var ahead = 1;
        while (
            context.Peek(ahead).Kind == TokenKind.Name
            && context.Peek(ahead + 1).Is(",")
            && !Vocabulary.Types.ContainsKey(context.Peek(ahead).Text)
        )
        {
            ahead += 2;
        }

        return context.Peek(ahead).Kind == TokenKind.Name && context.Peek(ahead + 1).Is(":");
    }

    private static IEnumerable<DeclarationSyntax> Pair(IReadOnlyList<Token> names, IReadOnlyList<TypeSyntax> types) =>
        types.Count == 1 || types.Count == names.Count
            ? names.Select((name, i) => new DeclarationSyntax(DeclarationKind.Input, name, types[types.Count == 1 ? 0 : i]))
            : throw new DiagnosticException(
                LanguageCodes.Syntax,
                types[types.Count - 1].First.Span,
                $"There are {types.Count} types for {names.Count} {(names.Count == 1 ? "name" : "names")}. Give one type for all, or one for each."
            );

    private static Parser<DeclarationSyntax> Output() =>
        Symbol("output")
            .SkipAnd(DeclaredName)
            .AndSkip(Parameters())
            .And(Annotation)
            .And(Pacing)
            .And(Annotation)
            .AndSkip(Clause<Token>(_ => true).OrNull())
            .And(Definition)
            .Then(parts =>
                parts.Item2 is not null && parts.Item4 is not null
                    ? throw new DiagnosticException(
                        LanguageCodes.Syntax,
                        parts.Item4.First.Span,
                        "The output has a type already. Remove one of the two."
                    )
                    : new DeclarationSyntax(DeclarationKind.Output, parts.Item1, parts.Item2 ?? parts.Item4, parts.Item5)
                    {
                        Pacing = parts.Item3 ?? [],
                    }
            );

    private static Parser<DeclarationSyntax> Constant() =>
        Symbol("constant", "const")
            .SkipAnd(DeclaredName)
            .And(Annotation)
            .And(Definition)
            .Then(parts => new DeclarationSyntax(DeclarationKind.Constant, parts.Item1, parts.Item2, parts.Item3));

    private static Parser<DeclarationSyntax> Trigger() =>
        Symbol("trigger", "trigger_once")
            .And(Id.OrNull())
            .And(Pacing)
            .AndSkip(Clause<Token>(after => after.Kind == TokenKind.Name || after.Is("@")).OrNull())
            .And(Expression)
            .And(Kind(TokenKind.Message).OrNull())
            .AndSkip(
                Symbol(".")
                    .Unsupported<Token>(_ => "Formatted messages ('format') are not supported yet. A message is plain text.")
                    .OrNull()
            )
            .Then(parts => new DeclarationSyntax(
                parts.Item1.Is("trigger") ? DeclarationKind.Trigger : DeclarationKind.TriggerOnce,
                parts.Item2,
                null,
                parts.Item4
            )
            {
                Pacing = parts.Item3 ?? [],
                Message = parts.Item5?.Text,
            });

    private static Parser<DeclarationSyntax> Check() =>
        Symbol("assume", "assert")
            .And(Id.Expect("an id in angle brackets", " Assumptions serve the assertions of their id, as in 'assume <a1> x > 0'."))
            .And(Expression)
            .Then(parts => new DeclarationSyntax(
                parts.Item1.Is("assume") ? DeclarationKind.Assumption : DeclarationKind.Assertion,
                parts.Item2,
                null,
                parts.Item3
            ));

    private static Parser<IReadOnlyList<Token>> Events()
    {
        var events = Deferred<IReadOnlyList<Token>>();
        var single = OneOf(
                Where(context =>
                        context.Next.Kind is TokenKind.Integer or TokenKind.Decimal
                        || (context.Next.Text is "Global" or "Local" && context.Peek(1).Is("("))
                    )
                    .Unsupported<IReadOnlyList<Token>>(_ =>
                        "Periodic streams are not supported yet. Every output is computed at every event."
                    ),
                Name.Then<IReadOnlyList<Token>>(name => [name]),
                Symbol("true").Then<IReadOnlyList<Token>>(_ => []),
                Symbol("(").SkipAnd(events.Nested()).AndSkip(Expect(")"))
            )
            .Expect("a stream's name");
        events.Parser = single
            .And(ZeroOrMany(Symbol("and", "or", "&", "|").SkipAnd(single)))
            .Then<IReadOnlyList<Token>>(parts => [.. parts.Item1, .. parts.Item2.SelectMany(names => names)]);
        return events;
    }

    private static Parser<Token?> Parameters() =>
        Symbol("(").Unsupported<Token>(_ => "Streams with parameters are not supported yet. Declare one stream for each case.").OrNull();

    private static Parser<T> Clause<T>(Func<Token, bool> acceptsFollower) =>
        Where(context =>
                context.Next is { Kind: TokenKind.Name, Text: "spawn" or "eval" or "close" or "filter" } && acceptsFollower(context.Peek(1))
            )
            .Unsupported<T>(word =>
                $"'{word.Text}' clauses are not supported yet. Define the stream with ':=', and use 'if' for conditions."
            );
}
