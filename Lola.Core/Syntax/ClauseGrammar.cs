using Lola.Core.Diagnostics;
using Parlot.Fluent;
using static Lola.Core.Syntax.ExpressionGrammar;
using static Lola.Core.Syntax.Terminals;
using static Parlot.Fluent.Parsers;

namespace Lola.Core.Syntax;

// pacing  = "@" events
// events  = event { ( "and" | "or" | "&" | "|" ) event }
// event   = name | "true" | period | ( "Global" | "Local" ) "(" period ")" | "(" events ")"
// eval    = "eval" [ pacing ] ( [ "when" expression ] "with" expression | "with" expression "when" expression )
// message = text [ "." "format" "(" expression { "," expression } ")" ] | piece expression [ format ] { piece expression [ format ] } text
internal static class ClauseGrammar
{
    public static readonly Parser<ExprSyntax?> Pacing = Symbol("@").SkipAnd(Events()).OrNull();

    public static readonly Parser<ExprSyntax> When = Word("when").SkipAnd(Expression);

    public static readonly Parser<MessageSyntax> Message = PlainMessage().Or(MessageWithValues());

    /// <summary>An error where one of RTLola's clauses for instances begins.</summary>
    public static readonly Parser<Token?> NoInstances = Word("spawn")
        .Or(Word("close"))
        .Unsupported<Token>(word =>
            $"'{word.Text}' clauses are not supported yet. Keep the state in a stream of its own, and use 'eval when' for conditions."
        )
        .OrNull();

    public static Parser<ClauseSyntax> Eval() =>
        Word("eval")
            .SkipAnd(Pacing)
            .And(When.OrNull())
            .And(Word("with").Expect("'with' and the value").SkipAnd(Expression))
            .And(When.OrNull())
            .Map((pacing, before, body, after) => new ClauseSyntax(pacing, AtMostOne(before, after), body));

    public static ExprSyntax? AtMostOne(ExprSyntax? before, ExprSyntax? after) =>
        before is not null && after is not null
            ? throw new DiagnosticException(LanguageCodes.Syntax, after.Span, "The clause has a filter already. Join the two with 'and'.")
            : before ?? after;

    private static Parser<ExprSyntax> Events()
    {
        var events = Deferred<ExprSyntax>();
        var period = Where(context => context.Next.Unit is not null).Then<ExprSyntax>(token => new LiteralSyntax(token));
        var scoped = Where(context =>
                context.Next.Text is "Global" or "Local" && context.Peek(1).Is("(") && context.Peek(2).Unit is not null
            )
            .SkipAnd(period.Between("(", ")"))
            .Then(inner => inner.Value);
        var bare = Where(context => context.Next.IsNumber)
            .Then<ExprSyntax>(number =>
                throw new DiagnosticException(
                    LanguageCodes.Syntax,
                    number.Span,
                    $"A period needs a unit, with no space before it: @{number.Text}Hz or @{number.Text}ms."
                )
            );
        var single = OneOf(
                period,
                scoped,
                bare,
                Name.Then<ExprSyntax>(name => new NameSyntax(name)),
                Symbol("true").Then<ExprSyntax>(token => new LiteralSyntax(token)),
                events.Nested().Between("(", ")").Then<ExprSyntax>(inner => new GroupSyntax(inner.Span, [inner.Value]))
            )
            .Expect("an input's name or a period");
        events.Parser = single.And(ZeroOrMany(Symbol("and", "or", "&", "|").And(single))).Map(Precedence.Group);
        return events;
    }

    private static Parser<MessageSyntax> PlainMessage()
    {
        var values = Symbol(".")
            .SkipAnd(Word("format").Expect("'format'"))
            .SkipAnd(Expression.CommaSeparated().Between("(", ")", "',' or ')'").Expect("'('"));
        return Kind(TokenKind.Message)
            .And(values.OrNull())
            .Map((text, given) => given is null ? new MessageSyntax([text.Text], []) : Formatted(text, given.Value));
    }

    private static MessageSyntax Formatted(Token text, IReadOnlyList<ExprSyntax> values)
    {
        var placeholder = text.Text.Contains("{{}}") ? "{{}}" : "{}";
        var texts = text.Text.Split([placeholder], StringSplitOptions.None);
        if (texts.Length != values.Count + 1)
        {
            var message =
                $"The message has {texts.Length - 1} of the places {{{{}}}} for {values.Count} of the values. Give each value one place.";
            throw new DiagnosticException(LanguageCodes.BadMessage, text.Span, message);
        }

        return new MessageSyntax(texts, [.. values.Select(value => new MessageValueSyntax(value, null))]);
    }

    private static Parser<MessageSyntax> MessageWithValues()
    {
        var value = Expression.And(Kind(TokenKind.Format).OrNull()).Map((expression, format) => new MessageValueSyntax(expression, format));
        var piece = Kind(TokenKind.MessagePiece).And(value).Map((before, after) => (Before: before.Text, Value: after));
        return OneOrMany(piece)
            .And(Kind(TokenKind.Message).Expect("'}'"))
            .Map(
                (pieces, last) =>
                    new MessageSyntax([.. pieces.Select(next => next.Before), last.Text], [.. pieces.Select(next => next.Value)])
            );
    }
}
