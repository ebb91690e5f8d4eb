using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Resolves the names in one declaration's body and constrains its types.</summary>
internal sealed class ExpressionBinder(Binder file, Symbol owner)
{
    public Bound Bind(ExprSyntax syntax)
    {
        try
        {
            var bound = syntax switch
            {
                LiteralSyntax literal => BindLiteral(literal.Token, literal.Span, negated: false),
                NameSyntax name => BindName(name, 0, 0, name.Span),
                GroupSyntax { Children.Count: 1 } group => Bind(group.Children[0]),
                GroupSyntax tuple => BindTuple(tuple),
                ElementSyntax element => BindElement(element, Bind(element.Target)),
                OperatorSyntax operation => BindOperator(operation),
                ChainSyntax chain => BindChain(chain),
                CallSyntax { Target: null } call => BindFunction(call),
                _ => BindAccess(syntax),
            };

            // The type of what is built on an error says nothing either.
            return bound is BoundOperation built && built.Operands.Any(operand => operand is BoundError)
                ? new BoundError(syntax.Span)
                : bound;
        }
        catch (DiagnosticException error)
        {
            file.Errors.Add(error.Diagnostic);
            return new BoundError(syntax.Span);
        }
    }

    private static BoundLiteral BindLiteral(Token token, SourceSpan span, bool negated)
    {
        var types = token.Kind switch
        {
            TokenKind.Integer => TypeSet.Number,
            TokenKind.Decimal => TypeSet.Float,
            _ => TypeSet.Bool,
        };
        return new BoundLiteral(span, new TypeVariable(types), token, negated);
    }

    private Bound BindName(NameSyntax name, int from, int to, SourceSpan access)
    {
        if (file.Scope.Resolve(name.Name, name.Span) is not { } symbol)
        {
            return new BoundError(name.Span);
        }

        if (owner.IsConstant && !symbol.IsConstant)
        {
            throw new DiagnosticException(
                LanguageCodes.NotConstant,
                name.Span,
                $"The constant '{owner.Name}' cannot read the stream '{symbol.Name}'. Declare it with 'output'."
            );
        }

        owner.Uses.Add((symbol, from, to, access));
        return file.IsBroken(symbol) ? new BoundError(name.Span) : new BoundName(name.Span, symbol);
    }

    private BoundTuple BindTuple(GroupSyntax syntax)
    {
        var tuple = new BoundTuple(syntax.Span, [.. syntax.Children.Select(Bind)]);
        file.Tuples.Add(tuple);
        return tuple;
    }

    private Bound BindElement(ElementSyntax syntax, Bound tuple)
    {
        if (tuple is BoundError)
        {
            return new BoundError(syntax.Span);
        }

        var element = new BoundElement(syntax.Span, tuple, (int)Rational.Min(Numbers.Parse(syntax.Index), int.MaxValue).Numerator);
        if (!file.Types.TryProject(element))
        {
            file.OpenElements.Add(element);
        }

        return element;
    }

    private Bound BindOperator(OperatorSyntax syntax)
    {
        // One literal, so that -128 fits Int8.
        if (
            syntax is { Operator: Operator.Negate, Children: [LiteralSyntax { Token.Kind: TokenKind.Integer or TokenKind.Decimal } number] }
        )
        {
            return BindLiteral(number.Token, syntax.Span, negated: true);
        }

        var operands = syntax.Children.Select(Bind).ToList();
        if (syntax.Operator is { } op)
        {
            return Operation(op, file.Source.Slice(syntax.Symbol.Span), syntax.Span, operands);
        }

        file.Types.Require(operands[0], TypeSet.Number, "An operand of '+'");
        return operands[0];
    }

    private Bound BindChain(ChainSyntax chain)
    {
        var operands = chain.Children.Select(Bind).ToList();
        return chain
            .Symbols.Select(
                (symbol, i) =>
                    Operation(
                        Vocabulary.BinaryOperators[symbol.Text],
                        file.Source.Slice(symbol.Span),
                        chain.Children[i].Span.To(chain.Children[i + 1].Span),
                        [operands[i], operands[i + 1]]
                    )
            )
            .Aggregate((left, right) => Operation(Operator.And, "and", left.Span.To(right.Span), [left, right]));
    }

    private Bound BindFunction(CallSyntax call)
    {
        var name = call.Name.Text;
        if (name == "delta")
        {
            var previous = BindAccess(call);
            return previous is BoundRead
                ? Operation(Operator.Subtract, name, call.Span, [Bind(call.Arguments[0].Value), previous])
                : previous;
        }

        if (!Vocabulary.Functions.TryGetValue(name, out var op))
        {
            throw file.Scope.Find(name) is null
                ? new DiagnosticException(
                    LanguageCodes.UnknownName,
                    call.Name.Span,
                    $"There is no function '{name}'.{Habits.ForFunction(name) ?? Spelling.Hint(name, Vocabulary.Functions.Keys.Concat(["delta"]))}"
                )
                : new DiagnosticException(
                    LanguageCodes.Unsupported,
                    call.Name.Span,
                    $"'{name}' is no function, and streams with parameters are not supported yet. For an earlier value write {name}[-1, default]."
                );
        }

        var arity = TypeRules.ArityOf(op);
        if (
            call.Arguments.Count != arity
            || call.Arguments.Any(argument => argument.Label is not null)
            || call.Types.Count > (op == Operator.Cast ? 2 : 1)
        )
        {
            throw new DiagnosticException(
                LanguageCodes.BadArguments,
                call.Span,
                $"'{name}' takes {arity} {(arity == 1 ? "argument" : "arguments")} without labels. Write it as {name}({string.Join(", ", "abc".Take(arity))})."
            );
        }

        var operands = call.Arguments.Select(argument => Bind(argument.Value)).ToList();
        var result = new BoundOperation(call.Span, file.Types.Apply(op, name, call.Span, operands), op, operands)
        {
            Widens = name == "widen",
        };
        if (call.Types.Count == 2)
        {
            file.Types.Require(operands[0], Scope.Resolve(call.Types[0]), $"The source type of '{name}'");
        }

        if (call.Types.Count > 0)
        {
            file.Types.Require(
                op == Operator.Cast ? result : operands[arity - 1],
                Scope.Resolve(call.Types[call.Types.Count - 1]),
                $"The type argument of '{name}'"
            );
        }

        return result;
    }

    private Bound BindAccess(ExprSyntax syntax)
    {
        var form = AccessForm.Of(syntax, file.Offsets);
        var stream = BindStream(form.Target, form, syntax.Span);
        var fallback = form.Default is null ? null : Bind(form.Default);
        if (stream is BoundError)
        {
            return new BoundError(syntax.Span);
        }

        if (fallback is not null)
        {
            file.Types.Require(fallback, stream.Type, $"A default has its stream's type: '{file.Source.Excerpt(stream.Span, 40)}'");
        }
        else if (form.From != 0 || form.To != 0)
        {
            var element =
                form.From > 0 && form.From < stream.Type.Elements?.Count
                    ? $" For the tuple's element write {file.Source.Excerpt(stream.Span, 40)}.{form.From}."
                    : "";
            throw new DiagnosticException(
                LanguageCodes.BadAccess,
                syntax.Span,
                $"'{file.Source.Excerpt(syntax.Span, 40)}' has no value at {(form.From < 0 ? "the start" : "the end")} of a trace. Add a default: .defaults(to: ...).{element}"
            );
        }

        Operator? fold = form.Fold is null
            ? null
            : (form.Fold.Kind == TokenKind.Name ? Vocabulary.Functions : Vocabulary.BinaryOperators)[form.Fold.Text];
        if (fold is { } op)
        {
            file.Types.Require(stream, TypeRules.OperandsOf(op) & ~TypeSet.Tuple, $"A stream folded with '{form.Fold!.Text}'");
        }

        var type = fold?.IsComparison() == true ? TypeVariable.Of(ScalarType.Bool) : stream.Type;
        return new BoundRead(syntax.Span, type, stream, (form.From, form.To), fallback, fold);
    }

    private Bound BindStream(ExprSyntax target, AccessForm form, SourceSpan access) =>
        target switch
        {
            NameSyntax name when file.Scope.Find(name.Name) is not { IsConstant: true } => BindName(name, form.From, form.To, access),
            ElementSyntax element => BindElement(element, BindStream(element.Target, form, access)),
            GroupSyntax { Children.Count: 1 } => BindStream(target.Children[0], form, access),
            _ => throw new DiagnosticException(
                LanguageCodes.BadAccess,
                target.Span,
                $"Only a stream has offsets and defaults. Declare '{file.Source.Excerpt(target.Span, 40)}' as an output, and use its name."
            ),
        };

    private BoundOperation Operation(Operator op, string name, SourceSpan span, IReadOnlyList<Bound> operands) =>
        new(span, file.Types.Apply(op, name, span, operands), op, operands);
}
