using Lola.Core.Kernel;
using Lola.Core.Text;
using Parlot.Fluent;
using static Lola.Core.Syntax.Terminals;
using static Parlot.Fluent.Parsers;

namespace Lola.Core.Syntax;

// expression = unary { infix unary }                    grouped by Precedence
// unary      = { "-" | "+" | "!" | "not" | "~" } primary { suffix }
// suffix     = "." integer | "." name arguments
//            | "[" expression [ ".." expression ] [ "," expression [ "," fold ] ] "]"
// primary    = literal | name [ [ "<" types ">" ] arguments ] | "(" expression { "," expression } ")"
//            | "if" expression "then" expression "else" expression
// arguments  = "(" [ argument { "," argument } ] ")"
// argument   = [ word ":" ] expression
// type       = name | "(" types ")"
// types      = type { "," type }
internal static class ExpressionGrammar
{
    private static readonly string[] AsynchronousMethods = ["aggregate", "aggregate_discrete", "hold", "get", "is_fresh"];

    static ExpressionGrammar()
    {
        var type = Deferred<TypeSyntax>();
        Type = type.Nested().Expect("a type such as Bool, Int32 or Float64");
        type.Parser = Name.Then(name => new TypeSyntax(name, []))
            .Or(
                Symbol("(")
                    .And(Type.CommaSeparated())
                    .AndSkip(Expect(")"))
                    .Then(tuple => tuple.Item2.Count == 1 ? tuple.Item2[0] : new TypeSyntax(tuple.Item1, tuple.Item2))
            );

        var expression = Deferred<ExprSyntax>();
        Expression = expression.Nested().Expect("an expression");
        var label = Where(context => context.Next.Kind is TokenKind.Name or TokenKind.Keyword && context.Peek(1).Is(":"))
            .AndSkip(Symbol(":"));
        var argument = label.OrNull().And(Expression).Then(parts => new ArgumentSyntax(parts.Item1, parts.Item2));
        var arguments = Symbol("(")
            .SkipAnd(
                Symbol(")")
                    .Then<IReadOnlyList<ArgumentSyntax>>(_ => [])
                    .Or(argument.CommaSeparated().AndSkip(Symbol(")").Expect("',' or ')'")))
            );

        var operand = Primary(arguments)
            .And(ZeroOrMany(Suffix(arguments)))
            .Then(parts => parts.Item2.Aggregate(parts.Item1, (target, apply) => apply(target)));
        var prefixed = OneOrMany(Symbol("-", "+", "!", "not", "~"))
            .And(operand.Expect("an expression"))
            .Then(parts => parts.Item1.Reverse().Aggregate(parts.Item2, Prefix));
        var unary = operand.Or(prefixed);
        var infix = Where(context =>
            context.Next.Kind is TokenKind.Symbol or TokenKind.Keyword && Vocabulary.BinaryOperators.ContainsKey(context.Next.Text)
        );
        expression.Parser = unary
            .And(ZeroOrMany(infix.And(unary.Expect("an expression"))))
            .Then(parts => Precedence.Group(parts.Item1, parts.Item2));
    }

    /// <summary>An expression, or else an error.</summary>
    public static Parser<ExprSyntax> Expression { get; }

    /// <summary>A type, or else an error.</summary>
    public static Parser<TypeSyntax> Type { get; }

    private static Parser<ExprSyntax> Primary(Parser<IReadOnlyList<ArgumentSyntax>> arguments)
    {
        var literal = Where(context =>
                context.Next.Kind is TokenKind.Integer or TokenKind.Decimal || context.Next.Is("true") || context.Next.Is("false")
            )
            .Then<ExprSyntax>(token => new LiteralSyntax(token));

        // "min < limit" compares a stream; "min<Int64>(" has type arguments.
        var types = Where(context =>
                context.Next.Is("<")
                && Vocabulary.Functions.ContainsKey(context.Previous.Text)
                && context.Peek(1).Kind == TokenKind.Name
                && (
                    context.Peek(2).Is(",")
                        ? context.Peek(4).Is(">") && context.Peek(5).Is("(") && context.Previous.Text is "cast" or "widen"
                        : context.Peek(2).Is(">") && context.Peek(3).Is("(")
                )
                && (Vocabulary.Types.ContainsKey(context.Peek(1).Text) || context.Previous.Text is "cast" or "widen")
            )
            .SkipAnd(Type.CommaSeparated())
            .AndSkip(Expect(">"));
        var nameOrCall = Name.And(types.OrNull())
            .And(arguments.OrNull())
            .Then<ExprSyntax>(
                (context, parts) =>
                    parts.Item3 is null
                        ? new NameSyntax(parts.Item1)
                        : new CallSyntax(Since(parts.Item1.Span, context), null, parts.Item1, parts.Item2 ?? [], parts.Item3)
            );

        var group = Symbol("(")
            .And(Expression.CommaSeparated())
            .And(Expect(")"))
            .Then<ExprSyntax>(parts => new GroupSyntax(parts.Item1.Span.To(parts.Item3.Span), parts.Item2));

        // A loop over "else if", so that a long table of cases is not deep nesting.
        var branch = Symbol("if")
            .And(Expression)
            .AndSkip(Expect("then"))
            .And(Expression)
            .AndSkip(Expect("else", " Every 'if' has both branches."));
        var conditional = OneOrMany(branch)
            .And(Expression)
            .Then(parts =>
                parts
                    .Item1.Reverse()
                    .Aggregate(parts.Item2, (otherwise, next) =>
                        new OperatorSyntax(next.Item1.Span.To(otherwise.Span), next.Item1, Operator.If, next.Item2, next.Item3, otherwise)
                    )
            );

        var text = Kind(TokenKind.Message)
            .Unsupported<ExprSyntax>(_ =>
                "String values are not supported yet. Text can only be a trigger's message, after its condition."
            );
        return OneOf(nameOrCall, literal, group, conditional, text);
    }

    private static Parser<Func<ExprSyntax, ExprSyntax>> Suffix(Parser<IReadOnlyList<ArgumentSyntax>> arguments)
    {
        var element = Kind(TokenKind.Integer).Then<Func<ExprSyntax, ExprSyntax>>(index => target => new ElementSyntax(target, index));
        var asynchronous = Where(context => context.Next.Kind == TokenKind.Name && AsynchronousMethods.Contains(context.Next.Text))
            .Unsupported<Func<ExprSyntax, ExprSyntax>>(name =>
                name.Text.StartsWith("aggregate", StringComparison.Ordinal)
                    ? $"Windows ('{name.Text}') are not supported yet. Fold a number of events with a range, as in x[-9..0, 0, +]."
                    : $"'{name.Text}' is not supported yet. Every event has a value for every stream, so read the stream by its name."
            );
        var method = Name.And(arguments.Expect("'('"))
            .Then<Func<ExprSyntax, ExprSyntax>>(
                (context, parts) =>
                {
                    var end = ((TokenContext)context).Previous.Span;
                    return target => new CallSyntax(target.Span.To(end), target, parts.Item1, [], parts.Item2);
                }
            );

        var fold = Symbol("+", "-", "*", "and", "or", "=", "!=", "<", "<=", ">", ">=")
            .Or(Where(context => context.Next is { Kind: TokenKind.Name, Text: "min" or "max" }))
            .Expect("one of + - * and or min max = != < <= > >=");
        var offset = Symbol("[")
            .SkipAnd(Expression)
            .And(Symbol("..").SkipAnd(Expression).OrNull())
            .And(Symbol(",").SkipAnd(Expression).OrNull())
            .And(Symbol(",").SkipAnd(fold).OrNull())
            .And(Expect("]"))
            .Then<Func<ExprSyntax, ExprSyntax>>(parts =>
                target => new OffsetSyntax(target.Span.To(parts.Item5.Span), target, parts.Item1, parts.Item2, parts.Item3, parts.Item4)
            );

        return Symbol(".").SkipAnd(OneOf(element, asynchronous, method).Expect("a method or a tuple's index")).Or(offset);
    }

    private static ExprSyntax Prefix(ExprSyntax operand, Token symbol)
    {
        Operator? op = symbol.Text switch
        {
            "+" => null,
            "-" => Operator.Negate,
            "~" => Operator.BitNot,
            _ => Operator.Not,
        };
        return new OperatorSyntax(symbol.Span.To(operand.Span), symbol, op, operand);
    }

    private static SourceSpan Since(SourceSpan start, ParseContext context) => start.To(((TokenContext)context).Previous.Span);
}
