using Lola.Core.Diagnostics;
using Parlot.Fluent;
using static Lola.Core.Syntax.ClauseGrammar;
using static Lola.Core.Syntax.ExpressionGrammar;
using static Lola.Core.Syntax.Terminals;
using static Parlot.Fluent.Parsers;

namespace Lola.Core.Syntax;

// declaration = "import" ( name | text )
//             | "input" inputs { "," inputs }
//             | ( "constant" | "const" ) name [ ":" type ] ":=" expression
//             | "output" name [ ":" type ] ( [ pacing ] [ "filter" [ ":" ] expression ] ":=" expression | eval { eval } )
//             | "output" name "mirrors" name "when" expression
//             | ( "trigger" | "trigger_once" ) [ ids ] [ pacing ] expression [ message ]
//             | ( "trigger" | "trigger_once" ) [ ids ] "eval" [ pacing ] [ "when" expression ] [ "with" message ]   or "when" last
//             | ( "assume" [ ids ] | "assert" ids | "cover" ids ) [ pacing ] expression [ message ]
//             | "function" name "(" [ parameter { "," parameter } ] ")" [ ":" type ] ":=" expression
//             | "enum" name "{" member { "," member } "}" | "type" name record-type
// inputs      = name { "," name } ":" type { "," type }      one type, or one for each name
// ids         = "<" word { "," word } ">"                     several for an assumption only
// parameter   = name [ ":" type ]
// member      = name [ "=" expression ]
internal static class DeclarationGrammar
{
    private static readonly Parser<Token> DeclaredName = Name.Expect("a name");

    private static readonly Parser<TypeSyntax?> Annotation = Symbol(":").SkipAnd(ExpressionGrammar.Type).OrNull();

    private static readonly Parser<ExprSyntax> Definition = Expect(":=").SkipAnd(Expression);

    private static readonly Parser<Token> IdWord = Where(context => context.Next.IsWord || context.Next.Kind == TokenKind.Integer)
        .Expect("an id");

    private static readonly Parser<Token> Id = Symbol("<").SkipAnd(IdWord).AndSkip(Expect(">"));

    private static readonly Parser<Token?> NoParameters = Symbol("(")
        .Unsupported<Token>(_ => "Streams with parameters are not supported yet. Use an array, or a function.")
        .OrNull();

    /// <summary>A declaration. An input line gives several.</summary>
    public static Parser<IReadOnlyList<DeclarationSyntax>> Declaration { get; } =
        Inputs()
            .Or(
                OneOf(Output(), Trigger(), Check(), Constant(), Import(), Function(), Enum(), Record())
                    .Then<IReadOnlyList<DeclarationSyntax>>(declaration => [declaration])
            );

    /// <summary>Notes the start of a declaration, in place of what was noted of it before, in case the rest has an error.</summary>
    private static Parser<DeclarationSyntax> Noted(this Parser<DeclarationSyntax> header) =>
        header.Then(
            (context, declaration) =>
            {
                var headers = ((TokenContext)context).Headers;
                headers.Clear();
                headers.Add(declaration);
                return declaration;
            }
        );

    private static Parser<DeclarationSyntax> Header(Parser<Token> keyword, DeclarationKind kind) =>
        keyword.SkipAnd(DeclaredName).Then(name => new DeclarationSyntax(kind, name)).Noted();

    private static Parser<DeclarationSyntax> Annotated(this Parser<DeclarationSyntax> header) =>
        header.And(Annotation).Map(WithType).Noted();

    private static DeclarationSyntax WithType(DeclarationSyntax header, TypeSyntax? type) =>
        header.Type is not null && type is not null
            ? throw new DiagnosticException(LanguageCodes.Syntax, type.Span, "The output has a type already. Remove one of the two.")
            : header with
            {
                Type = header.Type ?? type,
            };

    private static Parser<DeclarationSyntax> Defined(this Parser<DeclarationSyntax> header) =>
        header.And(Definition).Map((declaration, body) => declaration with { Clauses = [new ClauseSyntax(null, null, body)] });

    private static Parser<Token> Introducer(string word) => Where(context => context.Next.IsName(word) && context.AtDeclaration);

    private static Parser<IReadOnlyList<DeclarationSyntax>> Inputs()
    {
        var furtherType = Where(TokenTests.AtFurtherType).SkipAnd(ExpressionGrammar.Type);
        var group = DeclaredName
            .CommaSeparated()
            .AndSkip(NoParameters)
            .AndSkip(Expect(":", " An input needs a type, as in 'input speed: Float64'."))
            .And(ExpressionGrammar.Type)
            .And(ZeroOrMany(furtherType))
            .Map((names, type, further) => Pair(names, [type, .. further]))
            .Then(
                (context, inputs) =>
                {
                    ((TokenContext)context).Headers.AddRange(inputs);
                    return inputs;
                }
            );
        return Symbol("input")
            .SkipAnd(group.CommaSeparated())
            .Then<IReadOnlyList<DeclarationSyntax>>(groups => [.. groups.SelectMany(inputs => inputs)]);
    }

    private static List<DeclarationSyntax> Pair(IReadOnlyList<Token> names, IReadOnlyList<TypeSyntax> types)
    {
        if (types.Count != 1 && types.Count != names.Count)
        {
            var counted = $"{names.Count} {(names.Count == 1 ? "name" : "names")}";
            throw new DiagnosticException(
                LanguageCodes.Syntax,
                types[^1].Span,
                $"There are {types.Count} types for {counted}. Give one type for all, or one for each."
            );
        }

        return [.. names.Select((name, i) => new DeclarationSyntax(DeclarationKind.Input, name, types[types.Count == 1 ? 0 : i]))];
    }

    private static Parser<DeclarationSyntax> Output()
    {
        var mirror = Word("mirrors")
            .SkipAnd(Name.Expect("a stream's name"))
            .And(When.Expect("'when'"))
            .Map(
                Func<DeclarationSyntax, DeclarationSyntax> (source, filter) =>
                    header => header with { Clauses = [new ClauseSyntax(null, filter, new NameSyntax(source)) { Mirrors = true }] }
            );
        var evals = OneOrMany(Eval())
            .Then<Func<DeclarationSyntax, DeclarationSyntax>>(clauses => header => header with { Clauses = clauses });
        var filtered = Word("filter").AndSkip(Symbol(":").OrNull()).SkipAnd(Expression);
        var plain = Pacing
            .And(Annotation)
            .AndSkip(NoInstances)
            .And(filtered.OrNull())
            .AndSkip(NoInstances)
            .And(Definition)
            .Map(
                Func<DeclarationSyntax, DeclarationSyntax> (pacing, type, filter, body) =>
                    header => WithType(header, type) with { Clauses = [new ClauseSyntax(pacing, filter, body)] }
            );
        return Header(Symbol("output"), DeclarationKind.Output)
            .AndSkip(NoParameters)
            .Annotated()
            .And(OneOf(mirror, evals, plain))
            .AndSkip(NoInstances)
            .Map((header, complete) => complete(header));
    }

    private static Parser<DeclarationSyntax> Constant() =>
        Header(Symbol("constant", "const"), DeclarationKind.Constant).Annotated().Defined();

    private static Parser<DeclarationSyntax> Function()
    {
        var parameter = Name.And(Annotation).Map((name, type) => new TypedName(name, type));
        var parameters = parameter.CommaSeparated().OrNull().Between("(", ")", "a parameter, ',' or ')'").Expect("'('");
        return Header(Introducer("function"), DeclarationKind.Function)
            .And(parameters)
            .Map((header, given) => header with { Parameters = given.Value ?? [] })
            .Annotated()
            .Defined();
    }

    private static Parser<DeclarationSyntax> Enum()
    {
        var member = Name.Expect("a member's name")
            .And(Symbol("=").SkipAnd(Expression).OrNull())
            .Map((name, value) => new EnumMemberSyntax(name, value));
        return Header(Introducer("enum"), DeclarationKind.Enum)
            .And(member.ListInBraces().Expect("'{'"))
            .Map((header, members) => header with { Members = members.Value });
    }

    private static Parser<DeclarationSyntax> Record() =>
        Header(Introducer("type"), DeclarationKind.Record)
            .And(RecordType().Expect("'{'", " A type is a record, as in 'type Fix { lat: Float64, lon: Float64 }'."))
            .Map(WithType);

    private static Parser<DeclarationSyntax> Import() =>
        Symbol("import")
            .SkipAnd(Name.Or(Kind(TokenKind.Message)).Expect("a name, or a file's name in quotes"))
            .Then(name => new DeclarationSyntax(DeclarationKind.Import, name));

    private static Parser<DeclarationSyntax> Trigger()
    {
        var header = Symbol("trigger", "trigger_once")
            .And(Id.OrNull())
            .Map((keyword, id) => new DeclarationSyntax(keyword.Is("trigger") ? DeclarationKind.Trigger : DeclarationKind.TriggerOnce, id))
            .Noted();
        var eval = Where(TokenTests.AtEval)
            .And(Pacing)
            .And(When.OrNull())
            .And(Word("with").SkipAnd(Message.Expect("a message")).OrNull())
            .Map((keyword, pacing, condition, message) => new TriggerEval(keyword, pacing, condition, message))
            .And(When.OrNull())
            .Map((start, after) => new Watched(start.Pacing, AtMostOne(start.Condition, after) ?? Always(start.Keyword), start.Message));
        var noSpawn = NoInstances
            .OnlyIf(context => context.Peek(1).IsName("when") || context.Peek(1).IsName("with") || context.Peek(1).Is("@"))
            .Else((Token?)null);
        return header
            .AndSkip(NoParameters.OnlyIf(context => context.Peek(2).Is(":")).Else((Token?)null))
            .AndSkip(noSpawn)
            .And(eval.Or(Condition()))
            .AndSkip(NoInstances)
            .Map(Complete);
    }

    private static LiteralSyntax Always(Token keyword) => new(new Token(TokenKind.Keyword, "true", keyword.Span));

    private static Parser<DeclarationSyntax> Check()
    {
        var ids = Symbol("<").SkipAnd(IdWord.CommaSeparated()).AndSkip(Expect(">"));
        var assumption = Symbol("assume").SkipAnd(ids.OrNull()).Then(given => WithIds(DeclarationKind.Assumption, given ?? []));
        var assertion = Symbol("assert")
            .SkipAnd(Id.Expect("an id in angle brackets", " The id names the proof, as in 'assert <in_range> x > 0'."))
            .Then(id => WithIds(DeclarationKind.Assertion, [id]));
        var cover = Introducer("cover").SkipAnd(Id).Then(id => WithIds(DeclarationKind.Cover, [id]));
        return OneOf(assumption, assertion, cover).Noted().And(Condition()).Map(Complete);
    }

    private static DeclarationSyntax WithIds(DeclarationKind kind, IReadOnlyList<Token> ids) =>
        new(kind, ids.Count > 0 ? ids[0] : null) { Ids = ids };

    private static Parser<Watched> Condition() =>
        Pacing.And(Expression).And(Message.OrNull()).Map((pacing, condition, message) => new Watched(pacing, condition, message));

    private static DeclarationSyntax Complete(DeclarationSyntax header, Watched watched) =>
        header with
        {
            Clauses = [new ClauseSyntax(watched.Pacing, null, watched.Condition)],
            Message = watched.Message,
        };

    private sealed record TriggerEval(Token Keyword, ExprSyntax? Pacing, ExprSyntax? Condition, MessageSyntax? Message);

    private sealed record Watched(ExprSyntax? Pacing, ExprSyntax Condition, MessageSyntax? Message);
}
