using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>An expression as written. Its height is bounded as it is built, so later passes may recurse.</summary>
internal abstract class ExprSyntax
{
    protected ExprSyntax(SourceSpan span, IReadOnlyList<ExprSyntax> children)
    {
        Span = span;
        Children = children;
        foreach (var child in children)
        {
            Height = Math.Max(Height, child.Height + 1);
        }

        if (Height > Limits.ExpressionHeight)
        {
            throw TooHigh(span);
        }
    }

    public SourceSpan Span { get; }

    public IReadOnlyList<ExprSyntax> Children { get; }

    public int Height { get; } = 1;

    /// <summary>What is inside any parentheses.</summary>
    public ExprSyntax Unwrapped => this is GroupSyntax { Children: [var inner] } ? inner.Unwrapped : this;

    /// <summary>This node and all below it.</summary>
    public IEnumerable<ExprSyntax> Descendants()
    {
        var pending = new Stack<ExprSyntax>([this]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            yield return next;
            for (var i = next.Children.Count - 1; i >= 0; i--)
            {
                pending.Push(next.Children[i]);
            }
        }
    }

    public static DiagnosticException TooHigh(SourceSpan span) =>
        new(
            LanguageCodes.LimitExceeded,
            span,
            $"This expression is more than {Limits.ExpressionHeight} operations deep. Move parts of it into outputs of their own."
        );
}

/// <summary>A number, a duration, a rate, <c>true</c> or <c>false</c>.</summary>
internal sealed class LiteralSyntax(Token token) : ExprSyntax(token.Span, [])
{
    public Token Token { get; } = token;
}

internal sealed class NameSyntax(Token name) : ExprSyntax(name.Span, [])
{
    public string Name { get; } = name.Text;
}

/// <summary>Parentheses around one expression, or a tuple of several.</summary>
internal sealed class GroupSyntax(SourceSpan span, IReadOnlyList<ExprSyntax> elements) : ExprSyntax(span, elements);

/// <summary>A prefix or infix operator, or <c>if</c>. A null operator is the prefix <c>+</c>.</summary>
internal sealed class OperatorSyntax(SourceSpan span, Token symbol, Operator? op, params ExprSyntax[] operands) : ExprSyntax(span, operands)
{
    public Token Symbol { get; } = symbol;

    public Operator? Operator { get; } = op;
}

/// <summary><c>a &lt; b &lt;= c</c>: one symbol between each two operands.</summary>
internal sealed class ChainSyntax(IReadOnlyList<ExprSyntax> operands, IReadOnlyList<Token> symbols)
    : ExprSyntax(operands[0].Span.To(operands[operands.Count - 1].Span), operands)
{
    public IReadOnlyList<Token> Symbols { get; } = symbols;
}

internal sealed record ArgumentSyntax(Token? Label, ExprSyntax Value);

/// <summary><c>f&lt;T&gt;(arguments)</c>, or <c>target.f(arguments)</c>.</summary>
internal sealed class CallSyntax(
    SourceSpan span,
    ExprSyntax? target,
    Token name,
    IReadOnlyList<TypeSyntax> types,
    IReadOnlyList<ArgumentSyntax> arguments
) : ExprSyntax(span, [.. target is null ? [] : new[] { target }, .. arguments.Select(argument => argument.Value)])
{
    public ExprSyntax? Target { get; } = target;

    public Token Name { get; } = name;

    public IReadOnlyList<TypeSyntax> Types { get; } = types;

    public IReadOnlyList<ArgumentSyntax> Arguments { get; } = arguments;
}

/// <summary><c>tuple.0</c>, <c>record.field</c> or <c>Enum.Member</c>.</summary>
internal sealed class ElementSyntax(ExprSyntax target, Token index) : ExprSyntax(target.Span.To(index.Span), [target])
{
    public ExprSyntax Target { get; } = target;

    public Token Index { get; } = index;
}

/// <summary><c>array[from]</c>, <c>s[from]</c>, <c>s[from, default]</c> or <c>s[from..to, default, fold]</c>.</summary>
internal sealed class OffsetSyntax(SourceSpan span, ExprSyntax target, ExprSyntax from, ExprSyntax? to, ExprSyntax? fallback, Token? fold)
    : ExprSyntax(span, [.. new[] { target, from, to, fallback }.OfType<ExprSyntax>()])
{
    public ExprSyntax Target { get; } = target;

    public ExprSyntax From { get; } = from;

    public ExprSyntax? To { get; } = to;

    public ExprSyntax? Default { get; } = fallback;

    public Token? Fold { get; } = fold;
}

/// <summary><c>[a, b]</c>.</summary>
internal sealed class ArraySyntax(SourceSpan span, IReadOnlyList<ExprSyntax> elements) : ExprSyntax(span, elements);

/// <summary><c>[element for variable in source]</c> or <c>[element for variable in source..last]</c>.</summary>
internal sealed class ComprehensionSyntax(SourceSpan span, ExprSyntax element, Token variable, ExprSyntax source, ExprSyntax? last)
    : ExprSyntax(span, last is null ? [element, source] : [element, source, last])
{
    public ExprSyntax Element { get; } = element;

    public Token Variable { get; } = variable;

    public ExprSyntax Source { get; } = source;

    public ExprSyntax? Last { get; } = last;
}

/// <summary><c>{ field: value }</c> or <c>Name { field: value }</c>.</summary>
internal sealed class RecordSyntax(SourceSpan span, Token? typeName, IReadOnlyList<ArgumentSyntax> fields)
    : ExprSyntax(span, [.. fields.Select(field => field.Value)])
{
    public Token? TypeName { get; } = typeName;

    /// <summary>Each has a label.</summary>
    public IReadOnlyList<ArgumentSyntax> Fields { get; } = fields;
}

internal sealed record ArmSyntax(ExprSyntax Pattern, ExprSyntax Value);

/// <summary><c>match subject { pattern => value }</c>.</summary>
internal sealed class MatchSyntax(SourceSpan span, Token keyword, ExprSyntax subject, IReadOnlyList<ArmSyntax> arms)
    : ExprSyntax(span, [subject, .. arms.SelectMany(arm => new[] { arm.Pattern, arm.Value })])
{
    public Token Keyword { get; } = keyword;

    public ExprSyntax Subject { get; } = subject;

    public IReadOnlyList<ArmSyntax> Arms { get; } = arms;
}
