using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Core.Syntax;

/// <summary>Groups a flat run of operands and infix operators. It recurses once per level, however long the run is.</summary>
internal sealed class Precedence
{
    private const int Implication = 0;
    private const int Order = 7;
    private const int Power = 11;

    private readonly IReadOnlyList<(Token Symbol, ExprSyntax Operand)> rest;
    private int next;

    private Precedence(IReadOnlyList<(Token, ExprSyntax)> rest) => this.rest = rest;

    public static ExprSyntax Group(ExprSyntax first, IReadOnlyList<(Token, ExprSyntax)> rest) =>
        rest.Count == 0 ? first : new Precedence(rest).Group(first, Implication);

    private static int LevelOf(Token symbol) =>
        symbol.Text switch
        {
            "->" or "implies" => Implication,
            "or" => 1,
            "and" => 2,
            "|" => 3,
            "^" => 4,
            "&" => 5,
            "=" or "!=" => 6,
            "<" or "<=" or ">" or ">=" => Order,
            "<<" or ">>" => 8,
            "+" or "-" => 9,
            "*" or "/" or "%" => 10,
            "**" => Power,
            _ => throw new ArgumentOutOfRangeException(nameof(symbol), $"'{symbol.Text}' has no precedence."),
        };

    private static OperatorSyntax Join(ExprSyntax left, Token symbol, ExprSyntax right)
    {
        var span = left.Span.To(right.Span);
        return symbol.Is("**") && left is OperatorSyntax { Operator: Operator.Negate }
            ? throw new DiagnosticException(
                LanguageCodes.Syntax,
                span,
                "A minus before '**' is ambiguous. Add parentheses: -(x ** y) or (-x) ** y."
            )
            : new OperatorSyntax(span, symbol, Vocabulary.BinaryOperators[symbol.Text], left, right);
    }

    private ExprSyntax Group(ExprSyntax first, int level)
    {
        if (level > Power || next == rest.Count)
        {
            return first;
        }

        var tighter = Group(first, level + 1);
        return next < rest.Count && LevelOf(rest[next].Symbol) == level ? GroupRun(tighter, level) : tighter;
    }

    private ExprSyntax GroupRun(ExprSyntax first, int level)
    {
        List<ExprSyntax> operands = [first];
        List<Token> symbols = [];
        while (next < rest.Count && LevelOf(rest[next].Symbol) == level)
        {
            symbols.Add(rest[next].Symbol);
            operands.Add(Group(rest[next++].Operand, level + 1));
        }

        if (level == Order && symbols.Count > 1)
        {
            return symbols.Count < Limits.ExpressionHeight ? new ChainSyntax(operands, symbols) : throw ExprSyntax.TooHigh(first.Span);
        }

        var indices = Enumerable.Range(0, symbols.Count);
        return level is Implication or Power
            ? indices.Reverse().Aggregate(operands[symbols.Count], (right, i) => Join(operands[i], symbols[i], right))
            : indices.Aggregate(operands[0], (left, i) => Join(left, symbols[i], operands[i + 1]));
    }
}
