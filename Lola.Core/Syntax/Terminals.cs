using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Parlot;
using Parlot.Fluent;

namespace Lola.Core.Syntax;

/// <summary>What was read, and the span of its tokens.</summary>
internal sealed record Spanned<T>(SourceSpan Span, T Value);

/// <summary>The parsers that know about tokens, and the few combinators that the grammars add to Parlot's.</summary>
internal static class Terminals
{
    public static readonly Parser<Token> Name = Kind(TokenKind.Name);

    /// <summary>A record's field may be called as a keyword is, since logs choose those names.</summary>
    public static readonly Parser<Token> FieldName = Where(context =>
        context.Next.IsWord && (!context.AtBoundary || context.Peek(1).Is(":"))
    );

    public static Parser<Token> Kind(TokenKind kind) => new SingleToken(context => context.Next.Kind == kind);

    public static Parser<Token> Symbol(params string[] spellings) => new SingleToken(context => context.Next.IsAny(spellings));

    /// <summary>A word that is a keyword in this place only.</summary>
    public static Parser<Token> Word(string word) => new SingleToken(context => context.Next.IsName(word));

    /// <summary>The next token, if a test that may look ahead accepts it.</summary>
    public static Parser<Token> Where(Func<TokenContext, bool> accepts) => new SingleToken(accepts);

    public static Parser<Token> Expect(string spelling, string advice = "") => Symbol(spelling).Expect($"'{spelling}'", advice);

    /// <summary>Makes a mismatch an error at the next token. Parlot's ElseError points at the previous one.</summary>
    public static Parser<T> Expect<T>(this Parser<T> parser, string expected, string advice = "") =>
        parser.Else(context => throw ((TokenContext)context).Unexpected(expected, new Advice(advice)));

    /// <summary>Null where the parser does not match.</summary>
    public static Parser<T?> OrNull<T>(this Parser<T> parser)
        where T : class => parser.Then<T?>(value => value).Else((T?)null);

    /// <summary>Makes a match an error that names an RTLola feature.</summary>
    public static Parser<T> Unsupported<T>(this Parser<Token> parser, Func<Token, string> message) =>
        parser.Then<T>(token => throw new DiagnosticException(LanguageCodes.Unsupported, token.Span, message(token)));

    /// <summary>One or more, with commas between them.</summary>
    public static Parser<IReadOnlyList<T>> CommaSeparated<T>(this Parser<T> item) => item.SeparatedBy(Symbol(","));

    /// <summary>One or more between braces. A comma may follow the last.</summary>
    public static Parser<Spanned<IReadOnlyList<T>>> ListInBraces<T>(this Parser<T> item)
    {
        var separator = Where(context => context.Next.Is(",") && !context.Peek(1).Is("}"));
        return item.SeparatedBy(separator).AndSkip(Symbol(",").OrNull()).Between("{", "}", "',' or '}'");
    }

    /// <summary>Between brackets. Where the closing one never comes, the error points at the opening one.</summary>
    public static Parser<Spanned<T>> Between<T>(this Parser<T> inner, string open, string close, string? expected = null) =>
        new Bracketed<T>(inner, open, close, expected ?? $"'{close}'");

    /// <summary>Tries a parser only where a test that may look ahead allows it.</summary>
    public static Parser<T> OnlyIf<T>(this Parser<T> parser, Func<TokenContext, bool> allows) => new Guarded<T>(parser, allows);

    /// <summary>Counts a recursive rule against the nesting limit.</summary>
    public static Parser<T> Nested<T>(this Parser<T> parser) => new NestingGuard<T>(parser);

    // These give the parts of a sequence names of their own.
    public static Parser<TResult> Map<T1, T2, TResult>(this Parser<(T1 First, T2 Second)> parser, Func<T1, T2, TResult> build) =>
        parser.Then(parts => build(parts.First, parts.Second));

    public static Parser<TResult> Map<T1, T2, T3, TResult>(
        this Parser<(T1 First, T2 Second, T3 Third)> parser,
        Func<T1, T2, T3, TResult> build
    ) => parser.Then(parts => build(parts.First, parts.Second, parts.Third));

    public static Parser<TResult> Map<T1, T2, T3, T4, TResult>(
        this Parser<(T1 First, T2 Second, T3 Third, T4 Fourth)> parser,
        Func<T1, T2, T3, T4, TResult> build
    ) => parser.Then(parts => build(parts.First, parts.Second, parts.Third, parts.Fourth));

    private static Parser<IReadOnlyList<T>> SeparatedBy<T>(this Parser<T> item, Parser<Token> separator) =>
        item.And(Parsers.ZeroOrMany(separator.SkipAnd(item))).Map(IReadOnlyList<T> (first, rest) => [first, .. rest]);

    private sealed class SingleToken(Func<TokenContext, bool> accepts) : Parser<Token>
    {
        public override bool Parse(ParseContext context, ref ParseResult<Token> result)
        {
            var tokens = (TokenContext)context;
            if (!accepts(tokens))
            {
                return false;
            }

            result.Set(tokens.Index, tokens.Index + 1, tokens.Next);
            tokens.MoveTo(tokens.Index + 1);
            return true;
        }
    }

    private sealed class Guarded<T>(Parser<T> inner, Func<TokenContext, bool> allows) : Parser<T>
    {
        public override bool Parse(ParseContext context, ref ParseResult<T> result) =>
            allows((TokenContext)context) && inner.Parse(context, ref result);
    }

    private sealed class Bracketed<T>(Parser<T> inner, string open, string close, string expected) : Parser<Spanned<T>>
    {
        public override bool Parse(ParseContext context, ref ParseResult<Spanned<T>> result)
        {
            var tokens = (TokenContext)context;
            var start = tokens.Index;
            var opening = tokens.Next;
            if (!opening.Is(open))
            {
                return false;
            }

            tokens.MoveTo(start + 1);
            var content = default(ParseResult<T>);
            if (!inner.Parse(context, ref content))
            {
                tokens.MoveTo(start);
                return false;
            }

            if (!tokens.Next.Is(close))
            {
                throw tokens.AtBoundary || tokens.Next.IsText
                    ? new DiagnosticException(LanguageCodes.Syntax, opening.Span, $"This '{open}' is never closed. Add a '{close}'.")
                    : tokens.Unexpected(expected);
            }

            result.Set(start, tokens.Index + 1, new Spanned<T>(opening.Span.To(tokens.Next.Span), content.Value));
            tokens.MoveTo(tokens.Index + 1);
            return true;
        }
    }

    private sealed class NestingGuard<T>(Parser<T> inner) : Parser<T>
    {
        public override bool Parse(ParseContext context, ref ParseResult<T> result)
        {
            var tokens = (TokenContext)context;
            if (++tokens.Nesting > Limits.Nesting)
            {
                throw new DiagnosticException(
                    LanguageCodes.LimitExceeded,
                    tokens.Next.Span,
                    $"This is nested more than {Limits.Nesting} levels deep. Move parts of it into outputs of their own."
                );
            }

            var matched = inner.Parse(context, ref result);
            tokens.Nesting--;
            return matched;
        }
    }
}
