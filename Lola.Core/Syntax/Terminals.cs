using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Parlot;
using Parlot.Fluent;

namespace Lola.Core.Syntax;

/// <summary>The parsers that know about tokens, and the few combinators that the grammars add to Parlot's.</summary>
internal static class Terminals
{
    public static readonly Parser<Token> Name = Kind(TokenKind.Name);

    public static Parser<Token> Kind(TokenKind kind) => new Terminal(context => context.Next.Kind == kind);

    public static Parser<Token> Symbol(params string[] spellings) => new Terminal(context => context.Next.IsAny(spellings));

    /// <summary>The next token, if a test that may look ahead accepts it.</summary>
    public static Parser<Token> Where(Func<TokenContext, bool> accepts) => new Terminal(accepts);

    public static Parser<Token> Expect(string spelling, string advice = "") => Symbol(spelling).Expect($"'{spelling}'", advice);

    /// <summary>Makes a mismatch an error at the next token. Parlot's ElseError points at the previous one.</summary>
    public static Parser<T> Expect<T>(this Parser<T> parser, string expected, string advice = "") =>
        parser.Else(context => throw ((TokenContext)context).Unexpected(expected, advice));

    /// <summary>Null where the parser does not match.</summary>
    public static Parser<T?> OrNull<T>(this Parser<T> parser)
        where T : class => parser.Then<T?>(value => value).Else((T?)null);

    /// <summary>Makes a match an error that names an RTLola feature.</summary>
    public static Parser<T> Unsupported<T>(this Parser<Token> parser, Func<Token, string> message) =>
        parser.Then<T>(token => throw new DiagnosticException(LanguageCodes.Unsupported, token.Span, message(token)));

    /// <summary>One or more, with commas between them.</summary>
    public static Parser<IReadOnlyList<T>> CommaSeparated<T>(this Parser<T> item) =>
        item.And(Parsers.ZeroOrMany(Symbol(",").SkipAnd(item))).Then<IReadOnlyList<T>>(list => [list.Item1, .. list.Item2]);

    /// <summary>Counts a recursive rule against the nesting limit.</summary>
    public static Parser<T> Nested<T>(this Parser<T> parser) => new NestingGuard<T>(parser);

    private sealed class Terminal(Func<TokenContext, bool> accepts) : Parser<Token>
    {
        public override bool Parse(ParseContext context, ref ParseResult<Token> result)
        {
            var tokens = (TokenContext)context;
            if (!accepts(tokens))
            {
                return false;
            }

            var token = tokens.Next;
            result.Set(token.Span.Start, token.Span.End, token);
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
