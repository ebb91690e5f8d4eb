using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Resolves the names in an expression and constrains its types. An error costs only the node that has it.</summary>
internal sealed class ExpressionBinder(Binder file, Frame frame)
{
    private static readonly Rational Pi = Rational.ParseDecimal("3.14159265358979323846");

    public Binder File { get; } = file;

    public Frame Frame { get; } = frame;

    public TypeRules Types => File.Types;

    public ExpressionBinder In(Frame inner) => new(File, inner);

    public Place At(SourceSpan span) => new(span, Frame.Expansion?.Outermost.Site ?? File.Sources.SiteOf(span));

    public Bound Bind(ExprSyntax syntax)
    {
        var place = At(syntax.Span);
        File.CountNode(place);
        try
        {
            var bound = BindUnguarded(syntax, place);
            if (bound.Size > Limits.ExpressionNodes)
            {
                throw Binder.TooLarge(syntax.Span);
            }

            return bound.Height > Limits.ExpressionHeight ? throw ExprSyntax.TooHigh(syntax.Span) : bound;
        }
        catch (DiagnosticException error)
        {
            File.Report(error.Diagnostic, Frame);
        }
        catch (UndecidedException)
        {
            Frame.Clause.Owner.IsBroken |= !Frame.IsTrial;
        }

        File.ReferToNamesIn(syntax, Frame);
        return new BoundError(place);
    }

    /// <summary>A whole number of any type that holds it.</summary>
    public BoundLiteral Number(Rational value, Place place) =>
        File.LateChecks.Watch(new BoundLiteral(place, new TypeVariable(TypeSet.Number), value) { IsWhole = true }, Frame);

    /// <summary>Applies an operator's type rule. If that fails, the node stays, with its type unknown.</summary>
    public BoundOperation Operation(Operator op, string name, Place place, params Bound[] operands)
    {
        var type = TypeVariable.Unknown();
        File.Attempt(Frame, () => type = Types.Apply(op, name, place.Span, operands));
        return new BoundOperation(place, type, op, operands);
    }

    /// <summary>Notes a form that only timed files have.</summary>
    public void UseTime(SourceSpan span)
    {
        RequireStreams(span, "time");
        File.IsTimed |= !Frame.IsTrial && !File.Sources.IsBuiltIn(span);
    }

    public void RequireStreams(SourceSpan span, string what)
    {
        if (Frame.Clause.Owner is { Kind: SymbolKind.Constant } constant)
        {
            throw new DiagnosticException(
                LanguageCodes.NotConstant,
                span,
                $"The constant '{constant.Name}' cannot read {what}. Declare it with 'output'."
            );
        }
    }

    /// <summary>A stream of this clause that has no definition yet.</summary>
    public Symbol NewLocal(string name, Place place, TypeVariable type) =>
        new(SymbolKind.Local, name, place.Site)
        {
            Type = type,
            Host = Frame.Clause,
            IsInFilter = Frame.IsInFilter,
        };

    public BoundName Define(Symbol local, Bound body, Place place)
    {
        RequireStreams(place.Span, "an earlier value");
        local.Clauses.Add(new Clause(local, null) { Body = body });
        if (!Frame.IsTrial)
        {
            Frame.Clause.Locals.Add(local);
            File.AddNode(local);
        }

        if (File.Nodes.Count > 2 * Limits.Streams)
        {
            var message = $"A file may have {Limits.Streams} streams at most, counting those that hold the pasts of calls. Split it.";
            throw new FatalDiagnosticException(new Diagnostic(LanguageCodes.LimitExceeded, place.Site, message));
        }

        return new BoundName(place, local);
    }

    private Bound BindUnguarded(ExprSyntax syntax, Place place) =>
        syntax switch
        {
            LiteralSyntax literal => BindLiteral(literal.Token, place, isNegated: false),
            NameSyntax name => BindName(name, place),
            GroupSyntax { Children: [var inner] } => Bind(inner),
            GroupSyntax tuple => new CompositeBinder(this).BindTuple(tuple),
            ArraySyntax array => new CompositeBinder(this).BindArray(array),
            ComprehensionSyntax loop => new CompositeBinder(this).BindLoop(loop),
            RecordSyntax record => new CompositeBinder(this).BindRecord(record),
            ElementSyntax element => new CompositeBinder(this).BindElement(element),
            MatchSyntax match => new MatchBinder(this, match).Bind(),
            OperatorSyntax operation => BindOperator(operation, place),
            ChainSyntax chain => BindChain(chain),
            CallSyntax { Target: null } call => new CallBinder(this, call).Bind(),
            CallSyntax or OffsetSyntax => new AccessBinder(this, syntax).Bind(),
            _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
        };

    private BoundLiteral BindLiteral(Token token, Place place, bool isNegated)
    {
        if (token.Kind == TokenKind.Rate)
        {
            throw new DiagnosticException(
                LanguageCodes.TypeMismatch,
                token.Span,
                "A rate can only be a pacing, as in @10Hz. For a length of time write 100ms."
            );
        }

        if (token.Unit is null && !token.IsNumber)
        {
            return new BoundLiteral(place, TypeVariable.Of(ScalarType.Bool), token.Is("true") ? 1 : 0);
        }

        var (types, size) = token.Kind switch
        {
            TokenKind.Duration => (TypeSet.Duration, KnownValues.NanosecondsOf(token)),
            TokenKind.Integer => (TypeSet.Number, NumberLexer.ValueOf(token)),
            _ => (TypeSet.Float, NumberLexer.ValueOf(token)),
        };
        var literal = new BoundLiteral(place, new TypeVariable(types), isNegated ? -size : size)
        {
            IsWhole = token.Kind == TokenKind.Integer,
            IsNegated = isNegated,
        };
        return File.LateChecks.Watch(literal, Frame);
    }

    private Bound BindName(NameSyntax name, Place place)
    {
        if (Frame.Find(name.Name) is { } variable)
        {
            File.Refer(name.Span, variable.Symbol);
            return variable.Use?.Invoke(place) ?? new BoundName(place, NewLocal(name.Name, place, variable.Symbol.Type));
        }

        if (Frame.Expansion is { } call && call.Function.Name == name.Name)
        {
            File.Refer(name.Span, call.Function);
            call.ReadsItsOwnPast = true;
            return new BoundName(place, call.Result);
        }

        if (File.Scope.Find(Scope.NameKind.Value, name.Name, name.Span) is not { } symbol)
        {
            return name.Name == "pi" ? new BoundLiteral(place, new TypeVariable(TypeSet.Float), Pi) : throw UnknownName(name);
        }

        File.Refer(name.Span, symbol);
        if (symbol.IsStream)
        {
            RequireStreams(name.Span, $"the stream '{symbol.Name}'");
        }

        return File.Scope.IsAmbiguous(symbol) ? throw new UndecidedException() : new BoundName(place, symbol);
    }

    /// <summary>The error for a name that is not declared, unless an earlier one accounts for it.</summary>
    public Exception UnknownName(NameSyntax name)
    {
        if (File.Errors.Count > Limits.ErrorsPerFile || !File.Scope.Distrust(name.Name))
        {
            Frame.Clause.Owner.IsBroken = true;
            return new UndecidedException();
        }

        return new DiagnosticException(
            LanguageCodes.UnknownName,
            name.Span,
            $"There is no stream or constant '{name.Name}'.",
            AdviceFor(name)
        );
    }

    private Advice AdviceFor(NameSyntax name)
    {
        if (name.Name == "now" || File.Scope.Find(Scope.NameKind.Function, name.Name, name.Span) is not null)
        {
            return name.Name == "now"
                ? new Advice(" It is a function: write now().", new Replacement(name.Span, "now()"))
                : new Advice($" It is a function: write {name.Name}(...).");
        }

        var enums = File.Scope.Visible(Scope.NameKind.Type, name.Span);
        if (enums.FirstOrDefault(type => type.Syntax!.Members.Any(member => member.Name.Text == name.Name)) is { } owner)
        {
            return Advice.Meant(name.Span, $"{owner.Name}.{name.Name}");
        }

        // A declaration's own name would only lead to a cycle.
        var names = File
            .Scope.Visible(Scope.NameKind.Value, name.Span)
            .Where(symbol => symbol != Frame.Clause.Owner)
            .Select(symbol => symbol.Name)
            .ToList();
        for (var variable = Frame.Variables; variable is not null; variable = variable.Outer)
        {
            names.Add(variable.Symbol.Name);
        }

        return Advice.Respell(name.Span, name.Name, [.. names, .. enums.Select(type => type.Name), "true", "false", "pi"])
            ?? new Advice(" Declare it with 'input', 'output' or 'constant'.");
    }

    private Bound BindOperator(OperatorSyntax syntax, Place place)
    {
        // One literal, so that -128 fits Int8.
        if (
            syntax is { Operator: Operator.Negate, Children: [LiteralSyntax { Token: var number }] }
            && (number.IsNumber || number.Unit is not null)
        )
        {
            return BindLiteral(number, place, isNegated: true);
        }

        Bound[] operands = [.. syntax.Children.Select(Bind)];
        if (syntax.Operator is not { } op)
        {
            Types.Require(operands[0], TypeSet.Quantity, "An operand of '+'");
            return operands[0];
        }

        var name = File.Sources.Slice(syntax.Symbol.Span);
        var scalesLeft = op is Operator.Multiply or Operator.Divide && operands[0].Type.Allowed == TypeSet.Duration;
        var scalesRight = op == Operator.Multiply && operands[1].Type.Allowed == TypeSet.Duration;
        if (scalesLeft || scalesRight)
        {
            return scalesLeft ? Scale(op, name, place, operands[0], operands[1]) : Scale(op, name, place, operands[1], operands[0]);
        }

        // A parameter without a type may be a Duration in one call and a number in another.
        var isUndecided = Frame.IsTrial && op is Operator.Multiply or Operator.Divide && operands.Any(operand => operand.Type.IsUnknown);
        return isUndecided ? new BoundError(place) : Operation(op, name, place, operands);
    }

    private BoundOperation Scale(Operator op, string name, Place place, Bound duration, Bound factor)
    {
        Types.Require(
            factor,
            TypeSet.Integer,
            $"With a Duration, the other operand of '{name}'",
            " For anything else, compute with seconds(d)."
        );
        var wide =
            factor is BoundLiteral && factor.Type.Restrict(TypeVariable.Of(ScalarType.Int64).Allowed)
                ? factor
                : new BoundOperation(factor.Place, TypeVariable.Of(ScalarType.Int64), Operator.Cast, factor);
        return new BoundOperation(place, duration.Type, op, duration, wide);
    }

    private Bound BindChain(ChainSyntax chain)
    {
        var operands = chain.Children.Select(Bind).ToList();
        Bound Link(Token symbol, int i)
        {
            var place = At(chain.Children[i].Span.To(chain.Children[i + 1].Span));
            return Operation(Vocabulary.BinaryOperators[symbol.Text], File.Sources.Slice(symbol.Span), place, operands[i], operands[i + 1]);
        }

        return chain
            .Symbols.Select(Link)
            .Aggregate((left, right) => Operation(Operator.And, "and", At(left.Span.To(right.Span)), left, right));
    }
}
