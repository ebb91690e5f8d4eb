namespace Lola.Generator.Terms;

/// <summary>How tightly C# binds, loosest first.</summary>
internal enum Precedence
{
    Conditional,
    Logical,
    Bitwise,
    Comparison,
    Shift,
    Additive,
    Multiplicative,
    Unary,
    Primary,
}

/// <summary>A shape of C# expression: <paramref name="Template"/> with <c>{0}</c>, <c>{1}</c> and so on for the operands.</summary>
/// <param name="OfOperands">An operand that binds less tightly gets parentheses.</param>
internal sealed record Form(string Template, Precedence Precedence = Precedence.Primary, Precedence OfOperands = Precedence.Conditional)
{
    /// <summary>Whether operands after the first may go unevaluated.</summary>
    public bool IsLazy { get; init; }

    /// <summary>Whether it can record an arithmetic fault.</summary>
    public bool Faults { get; init; }

    /// <summary>The source of the helper methods that it calls.</summary>
    public IReadOnlyList<string> Helpers { get; init; } = [];

    /// <summary>A binary operator. Bit operators and shifts get more parentheses than C# needs, for the reader.</summary>
    public static Form Infix(string symbol, Precedence precedence) =>
        new(
            $"{{0}} {symbol} {{1}}",
            precedence,
            precedence switch
            {
                Precedence.Logical => Precedence.Comparison,
                Precedence.Bitwise or Precedence.Shift => Precedence.Unary,
                Precedence.Comparison => Precedence.Additive,
                _ => precedence + 1,
            }
        );

    public static Form Prefix(string symbol) => new(symbol + "{0}", Precedence.Unary, Precedence.Primary);

    /// <summary>Whether a left operand of this form goes without parentheses, as in <c>a + b - c</c> and <c>a || b || c</c>.</summary>
    public bool ChainsAfter(Form left) =>
        Template[0] == '{'
        && Precedence switch
        {
            Precedence.Additive or Precedence.Multiplicative => left.Precedence == Precedence,
            Precedence.Logical or Precedence.Bitwise => left.Template == Template,
            _ => false,
        };
}
