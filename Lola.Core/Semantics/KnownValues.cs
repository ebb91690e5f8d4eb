using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>A whole number, or nanoseconds.</summary>
internal readonly record struct KnownValue(Rational Value, bool IsDuration);

/// <summary>Abandons an expression whose error is reported elsewhere, or that depends on an argument which is not there yet.</summary>
internal sealed class UndecidedException : Exception;

/// <summary>
/// Evaluates offsets, indices, lengths and periods: whole numbers, durations and constants under + - and *.
/// It works on the syntax, since the types of these constants are not tied by such a use.
/// </summary>
internal sealed class KnownValues(Scope scope)
{
    private readonly Dictionary<Symbol, KnownValue?> constants = [];
    private readonly List<(Symbol Constant, SourceSpan Span)> used = [];

    /// <summary>Records a constant's value. Constants come in dependency order, so nothing here recurses through them.</summary>
    public void Learn(Symbol constant) =>
        constants[constant] = constant.Syntax!.Clauses is [var only] ? TryEvaluate(only.Body, null) : null;

    public KnownValue? ValueOf(Symbol constant) => constants.TryGetValue(constant, out var known) ? known : null;

    /// <param name="role">What it is, as in "An offset".</param>
    /// <param name="example">Shows the right form.</param>
    public int Whole(ExprSyntax syntax, Frame? frame, string role, string example, int limit = Limits.Offset)
    {
        if (Evaluate(syntax, frame) is not { IsDuration: false } known)
        {
            throw new DiagnosticException(
                LanguageCodes.BadAccess,
                syntax.Span,
                $"{role} must be a whole number or a constant, as in {example}."
            );
        }

        return known.Value.Abs() <= limit
            ? (int)known.Value.Numerator
            : throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                syntax.Span,
                $"{role} may be {limit} at most, in either direction."
            );
    }

    /// <summary>The value of an expression that must have one, or null.</summary>
    public KnownValue? Evaluate(ExprSyntax syntax, Frame? frame)
    {
        var known = TryEvaluate(syntax, frame);
        foreach (var name in syntax.Descendants().OfType<NameSyntax>())
        {
            var variable = frame?.Find(name.Name);
            var constant = variable is null ? scope.Find(Scope.NameKind.Value, name.Name, name.Span) : null;
            if (known is null && (variable is { Use: null } || constant is { IsBroken: true }))
            {
                throw new UndecidedException();
            }

            if (known is not null && constant is not null)
            {
                used.Add((constant, name.Span));
            }
        }

        return known;
    }

    public KnownValue? TryEvaluate(ExprSyntax syntax, Frame? frame)
    {
        var known = syntax switch
        {
            LiteralSyntax { Token.Kind: TokenKind.Integer } literal => new KnownValue(
                NumberLexer.ValueOf(literal.Token),
                IsDuration: false
            ),
            LiteralSyntax { Token.Kind: TokenKind.Duration } literal => new KnownValue(NanosecondsOf(literal.Token), IsDuration: true),
            NameSyntax name => ValueOf(name, frame),
            GroupSyntax { Children: [var inner] } => TryEvaluate(inner, frame),
            OperatorSyntax operation => Apply(operation, frame),
            _ => null,
        };

        // Constants that square each other would grow without end.
        return known?.Value.Numerator.ToByteArray().Length > Limits.NumberLength ? null : known;
    }

    public static Rational NanosecondsOf(Token duration) => NumberLexer.ValueOf(duration) * Vocabulary.DurationUnits[duration.Unit!];

    /// <summary>Once types are known: the constants used here that wrap, and so would have another value elsewhere.</summary>
    public IEnumerable<Diagnostic> Wrapping() =>
        from use in used
        let type = use.Constant.Type.Scalar
        let value = constants[use.Constant]?.Value
        where type.IsInteger() && (value < type.Least() || value > type.Greatest())
        select new Diagnostic(
            LanguageCodes.BadAccess,
            use.Span,
            $"'{use.Constant.Name}' comes to {value}, which its type {type} cannot hold. Give it a type that can."
        );

    private KnownValue? ValueOf(NameSyntax name, Frame? frame)
    {
        if (frame?.Find(name.Name) is { } variable)
        {
            return variable.Known;
        }

        return scope.Find(Scope.NameKind.Value, name.Name, name.Span) is { } symbol ? ValueOf(symbol) : null;
    }

    private KnownValue? Apply(OperatorSyntax operation, Frame? frame)
    {
        var op = operation.Operator;
        var isArithmetic = op is null or Operator.Negate or Operator.Add or Operator.Subtract or Operator.Multiply;
        if (!isArithmetic || TryEvaluate(operation.Children[0], frame) is not { } left)
        {
            return null;
        }

        if (operation.Children.Count == 1)
        {
            return op is null ? left : left with { Value = -left.Value };
        }

        if (TryEvaluate(operation.Children[1], frame) is not { } right)
        {
            return null;
        }

        if (op == Operator.Multiply)
        {
            return left.IsDuration && right.IsDuration
                ? null
                : new KnownValue(left.Value * right.Value, left.IsDuration || right.IsDuration);
        }

        var sum = op == Operator.Add ? left.Value + right.Value : left.Value - right.Value;
        return left.IsDuration == right.IsDuration ? left with { Value = sum } : null;
    }
}
