using System.Numerics;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Evaluates an offset: whole numbers and constants under + - and *.</summary>
internal sealed class Offsets(Scope scope)
{
    private readonly Dictionary<Symbol, BigInteger?> constants = [];
    private readonly List<(Symbol Constant, SourceSpan Span)> used = [];

    /// <summary>Records a constant's value. Constants come in dependency order, so nothing here recurses through them.</summary>
    public void Learn(Symbol constant) => constants[constant] = TryEvaluate(constant.Syntax.Body!, isOffset: false);

    public int Evaluate(ExprSyntax offset) =>
        TryEvaluate(offset, isOffset: true) switch
        {
            null => throw new DiagnosticException(
                LanguageCodes.BadAccess,
                offset.Span,
                "An offset must be a whole number or a constant, as in s[-1, 0]."
            ),
            { } value when BigInteger.Abs(value) > Limits.Offset => throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                offset.Span,
                $"An offset may be {Limits.Offset} at most, in either direction."
            ),
            { } value => (int)value,
        };

    /// <summary>Once types are known: the constants in offsets that wrap, and so would have another value elsewhere.</summary>
    public IEnumerable<Diagnostic> Wrapping() =>
        from use in used
        let type = use.Constant.Type.Scalar
        let value = constants[use.Constant]
        where type.IsInteger() && (value < type.Least() || value > type.Greatest())
        select new Diagnostic(
            LanguageCodes.BadAccess,
            use.Span,
            $"'{use.Constant.Name}' comes to {value}, which its type {type} cannot hold. Give it a type that can."
        );

    private BigInteger? ValueOf(NameSyntax name, bool isOffset)
    {
        if (scope.Find(name.Name) is not { } symbol || !constants.TryGetValue(symbol, out var known))
        {
            return null;
        }

        used.AddRange(isOffset ? [(symbol, name.Span)] : []);
        return known;
    }

    private BigInteger? TryEvaluate(ExprSyntax syntax, bool isOffset)
    {
        var operands = syntax is OperatorSyntax or GroupSyntax
            ? syntax.Children.Select(child => TryEvaluate(child, isOffset)).ToList()
            : [];
        var value = (syntax, operands.Count) switch
        {
            (LiteralSyntax { Token.Kind: TokenKind.Integer } literal, _) => Numbers.Parse(literal.Token).Numerator,
            (NameSyntax name, _) => ValueOf(name, isOffset),
            (GroupSyntax or OperatorSyntax { Operator: null }, 1) => operands[0],
            (OperatorSyntax { Operator: Operator.Negate }, _) => -operands[0],
            (OperatorSyntax { Operator: Operator.Add }, _) => operands[0] + operands[1],
            (OperatorSyntax { Operator: Operator.Subtract }, _) => operands[0] - operands[1],
            (OperatorSyntax { Operator: Operator.Multiply }, _) => operands[0] * operands[1],
            _ => null,
        };

        // Constants that square each other would grow without end.
        return value is { } large && large.ToByteArray().Length > Limits.NumberLength ? null : value;
    }
}
