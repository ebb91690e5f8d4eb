using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>How tightly C# binds, loosest first.</summary>
internal enum Tightness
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
internal sealed record Form(string Template, Tightness Tightness = Tightness.Primary, Tightness OfOperands = Tightness.Conditional)
{
    /// <summary>The kernel's operator that it computes from its operands; null for any other C#. Optimisations look at this, never at the text.</summary>
    public Operator? Operator { get; init; }

    /// <summary>Whether it is a bare binary operator.</summary>
    public bool IsInfix { get; init; }

    /// <summary>Whether operands after the first may go unevaluated.</summary>
    public bool IsLazy { get; init; }

    /// <summary>Whether it can record an arithmetic fault.</summary>
    public bool Faults { get; init; }

    /// <summary>The source of the helper methods that it calls.</summary>
    public IReadOnlyList<string> Helpers { get; init; } = [];

    /// <summary>A binary operator. Bit operators and shifts get more parentheses than C# needs, for the reader.</summary>
    public static Form Infix(string symbol, Tightness tightness)
    {
        var ofOperands = tightness switch
        {
            Tightness.Logical => Tightness.Comparison,
            Tightness.Bitwise or Tightness.Shift => Tightness.Unary,
            Tightness.Comparison => Tightness.Additive,
            _ => tightness + 1,
        };
        return new($"{{0}} {symbol} {{1}}", tightness, ofOperands) { IsInfix = true };
    }

    public static Form Prefix(string symbol) => new(symbol + "{0}", Tightness.Unary, Tightness.Primary);

    /// <summary>Whether a left operand of this form goes without parentheses, as in <c>a + b - c</c> and <c>a || b || c</c>.</summary>
    public bool ChainsAfter(Form left) =>
        IsInfix
        && Tightness switch
        {
            Tightness.Additive or Tightness.Multiplicative => left.Tightness == Tightness,
            Tightness.Logical or Tightness.Bitwise => left.IsInfix && left.Operator == Operator,
            _ => false,
        };
}
