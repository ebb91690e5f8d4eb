using Lola.Core.Kernel;
using Lola.Core.Text;
using Parlot.Fluent;
using static Lola.Core.Syntax.Terminals;
using static Parlot.Fluent.Parsers;

namespace Lola.Core.Syntax;

// expression = unary { infix unary }                    grouped by Precedence
// unary      = { "-" | "+" | "!" | "not" | "~" } primary { suffix }
// suffix     = "." integer | "." word [ arguments ]
//            | "[" expression [ ".." expression ] [ "," expression [ "," fold ] ] "]"
// primary    = literal | name [ [ "<" types ">" ] arguments ] | "(" expression { "," expression } ")"
//            | "if" expression "then" expression "else" expression
//            | "match" expression "{" arm { "," arm } "}"
//            | "[" expression { "," expression } "]" | "[" expression "for" name "in" expression [ ".." expression ] "]"
//            | [ name ] "{" word ":" expression { "," word ":" expression } "}"
// arm        = expression "=>" expression
// arguments  = "(" [ argument { "," argument } ] ")"
// argument   = [ word ":" ] expression
// type       = ( name | "(" types ")" | "{" word ":" type { "," word ":" type } "}" ) { "[" expression "]" }
// types      = type { "," type }
internal static class ExpressionGrammar
{
    static ExpressionGrammar()
    {
        var type = Deferred<TypeSyntax>();
        var expression = Deferred<ExprSyntax>();
        Type = type.Nested().Expect("a type such as Bool, Int32 or Float64");
        Expression = expression.Nested().Expect("an expression");
        type.Parser = Types();

        var arguments = Arguments();
        var operand = Primary(arguments)
            .And(ZeroOrMany(Member(arguments).Or(Brackets())))
            .Map((primary, suffixes) => suffixes.Aggregate(primary, (target, suffix) => suffix(target)));
        var prefixed = OneOrMany(Symbol("-", "+", "!", "not", "~"))
            .And(operand.Expect("an expression"))
            .Map((prefixes, target) => prefixes.Reverse().Aggregate(target, Prefix));
        var unary = operand.Or(prefixed);
        var infix = Where(context =>
            context.Next.Kind is TokenKind.Symbol or TokenKind.Keyword && Vocabulary.BinaryOperators.ContainsKey(context.Next.Text)
        );
        expression.Parser = unary.And(ZeroOrMany(infix.And(unary.Expect("an expression")))).Map(Precedence.Group);
    }

    /// <summary>Builds the expression that a suffix makes of what stands before it.</summary>
    private delegate ExprSyntax Suffix(ExprSyntax target);

    /// <summary>An expression, or else an error.</summary>
    public static Parser<ExprSyntax> Expression { get; }

    /// <summary>A type, or else an error.</summary>
    public static Parser<TypeSyntax> Type { get; }

    public static Parser<TypeSyntax> RecordType() =>
        FieldName
            .Expect("a field's name")
            .AndSkip(Expect(":"))
            .And(Type)
            .Map((name, type) => new TypedName(name, type))
            .ListInBraces()
            .Then<TypeSyntax>(fields => new RecordTypeSyntax(fields.Span, fields.Value));

    private static Parser<TypeSyntax> Types()
    {
        var named = Name.Then<TypeSyntax>(name => new NamedTypeSyntax(name));
        var tuple = Type.CommaSeparated()
            .Between("(", ")")
            .Then(types => types.Value is [var only] ? only : new TupleTypeSyntax(types.Span, types.Value));
        return OneOf(named, tuple, RecordType()).And(ZeroOrMany(Expression.Between("[", "]"))).Map(WithLengths);
    }

    private static TypeSyntax WithLengths(TypeSyntax element, IReadOnlyList<Spanned<ExprSyntax>> lengths) =>
        lengths.Count == 0
            ? element
            : new ArrayTypeSyntax(element.Span.To(lengths[^1].Span), element, [.. lengths.Select(length => length.Value)]);

    private static Parser<Spanned<IReadOnlyList<ArgumentSyntax>>> Arguments()
    {
        var label = Where(context => context.Next.IsWord && context.Peek(1).Is(":")).AndSkip(Symbol(":"));
        var windowSymbol = Where(context => context.Next.IsAny(["∫", "∃", "∀", "and", "or"]) && context.Peek(-2).IsName("using"))
            .Then<ExprSyntax>(symbol => new NameSyntax(symbol));
        var argument = label.OrNull().And(windowSymbol.Or(Expression)).Map((name, value) => new ArgumentSyntax(name, value));
        var none = Where(context => context.Next.Is("(") && context.Peek(1).Is(")"))
            .And(Symbol(")"))
            .Map((open, close) => new Spanned<IReadOnlyList<ArgumentSyntax>>(open.Span.To(close.Span), []));
        return none.Or(argument.CommaSeparated().Between("(", ")", "',' or ')'"));
    }

    private static Parser<ExprSyntax> Primary(Parser<Spanned<IReadOnlyList<ArgumentSyntax>>> arguments)
    {
        var literal = Where(context =>
                context.Next.IsNumber || context.Next.Unit is not null || context.Next.Is("true") || context.Next.Is("false")
            )
            .Then<ExprSyntax>(token => new LiteralSyntax(token));
        var typeArguments = Where(TokenTests.AtTypeArguments).SkipAnd(Type.CommaSeparated()).AndSkip(Expect(">"));
        var nameOrCall = Name.And(typeArguments.OrNull())
            .And(arguments.OrNull())
            .Map(
                ExprSyntax (name, types, given) =>
                    given is null ? new NameSyntax(name) : new CallSyntax(name.Span.To(given.Span), null, name, types ?? [], given.Value)
            );
        var group = Expression
            .CommaSeparated()
            .Between("(", ")")
            .Then<ExprSyntax>(elements => new GroupSyntax(elements.Span, elements.Value));
        var text = Where(context => context.Next.IsText && !context.IsInMessage())
            .Unsupported<ExprSyntax>(_ => "String values are not supported yet. Text can only be a message, after its condition.");
        return OneOf(Match(), Record(), nameOrCall, literal, group, Conditional(), Array(), text);
    }

    // The rest of a message begins with the brace that closes a value.
    private static bool IsInMessage(this TokenContext context) => context.Slice(context.Next.Span)[0] == '}';

    // A loop over "else if", so that a long table of cases is not deep nesting.
    private static Parser<ExprSyntax> Conditional()
    {
        var branch = Symbol("if")
            .And(Expression)
            .AndSkip(Expect("then"))
            .And(Expression)
            .AndSkip(Expect("else", " Every 'if' has both branches."))
            .Map(
                Suffix (keyword, condition, then) =>
                    otherwise => new OperatorSyntax(keyword.Span.To(otherwise.Span), keyword, Operator.If, condition, then, otherwise)
            );
        return OneOrMany(branch)
            .And(Expression)
            .Map((branches, last) => branches.Reverse().Aggregate(last, (otherwise, build) => build(otherwise)));
    }

    private static Parser<ExprSyntax> Match()
    {
        var arm = Expression.AndSkip(Expect("=>")).And(Expression).Map((pattern, value) => new ArmSyntax(pattern, value));
        return Where(TokenTests.AtMatch)
            .And(Expression)
            .And(arm.ListInBraces().Expect("'{'"))
            .Map(ExprSyntax (keyword, subject, arms) => new MatchSyntax(keyword.Span.To(arms.Span), keyword, subject, arms.Value));
    }

    private static Parser<ExprSyntax> Record()
    {
        var field = FieldName
            .Expect("a field's name")
            .AndSkip(Expect(":"))
            .And(Expression)
            .Map((name, value) => new ArgumentSyntax(name, value));
        var typeName = Where(context => context.Next.Kind == TokenKind.Name && context.AtRecord(1));
        return typeName
            .OrNull()
            .And(field.ListInBraces().OnlyIf(context => context.AtRecord()))
            .Map(ExprSyntax (name, fields) => new RecordSyntax((name?.Span ?? fields.Span).To(fields.Span), name, fields.Value));
    }

    private static Parser<ExprSyntax> Array()
    {
        var loop = Word("for")
            .SkipAnd(Name.Expect("a name"))
            .AndSkip(Word("in").Expect("'in'"))
            .And(Expression)
            .And(Symbol("..").SkipAnd(Expression).OrNull())
            .Map(
                Func<SourceSpan, ExprSyntax, ExprSyntax> (variable, source, last) =>
                    (span, element) => new ComprehensionSyntax(span, element, variable, source, last)
            );
        var list = ZeroOrMany(Where(context => context.Next.Is(",") && !context.Peek(1).Is("]")).SkipAnd(Expression))
            .AndSkip(Symbol(",").OrNull())
            .Then<Func<SourceSpan, ExprSyntax, ExprSyntax>>(rest => (span, first) => new ArraySyntax(span, [first, .. rest]));
        return Expression
            .And(loop.Or(list))
            .Map(Func<SourceSpan, ExprSyntax> (first, build) => span => build(span, first))
            .Between("[", "]", "',' or ']'")
            .Then(array => array.Value(array.Span));
    }

    private static Parser<Suffix> Member(Parser<Spanned<IReadOnlyList<ArgumentSyntax>>> arguments)
    {
        var element = Kind(TokenKind.Integer).Then<Suffix>(index => target => new ElementSyntax(target, index));
        var named = FieldName
            .And(arguments.OrNull())
            .Map(
                Suffix (name, given) =>
                    target =>
                        given is null
                            ? new ElementSyntax(target, name)
                            : new CallSyntax(target.Span.To(given.Span), target, name, [], given.Value)
            );
        return Symbol(".").SkipAnd(element.Or(named).Expect("a method, a field or a tuple's index"));
    }

    private static Parser<Suffix> Brackets()
    {
        var fold = OneOf(Symbol("+", "-", "*", "and", "or", "=", "!=", "<", "<=", ">", ">="), Word("min"), Word("max"))
            .Expect("one of + - * and or min max = != < <= > >=");
        return Expression
            .And(Symbol("..").SkipAnd(Expression).OrNull())
            .And(Symbol(",").SkipAnd(Expression).OrNull())
            .And(Symbol(",").SkipAnd(fold).OrNull())
            .Map(
                Func<SourceSpan, ExprSyntax, ExprSyntax> (from, to, fallback, op) =>
                    (span, target) => new OffsetSyntax(span, target, from, to, fallback, op)
            )
            .Between("[", "]")
            .Then<Suffix>(brackets => target => brackets.Value(target.Span.To(brackets.Span), target));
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
}
