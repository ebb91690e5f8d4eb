using System.Globalization;
using System.Numerics;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Gives literals their values.</summary>
internal static class Numbers
{
    public static Rational Parse(Token number) =>
        number.Text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            ? BigInteger.Parse("0" + number.Text.Substring(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            : Rational.ParseDecimal(number.Text);

    public static Literal Lower(BoundLiteral literal, SourceFile source)
    {
        var type = literal.Type.Scalar;
        if (type == ScalarType.Bool)
        {
            return new Literal(Value.Bool(literal.Token.Is("true")), literal.Span);
        }

        var exact = literal.Negated ? -Parse(literal.Token) : Parse(literal.Token);
        var value =
            type.IsInteger() ? Value.Integer(type, exact.Numerator)
            : exact.Sign == 0 ? Value.Float(type, literal.Negated ? -0.0 : 0.0)
            : exact.Round(type);
        var problem =
            type.IsInteger() && value.AsInteger != exact.Numerator
                ? $"does not fit {type}, which holds {(Rational)type.Least()} to {(Rational)type.Greatest()}. Use a type that holds it."
            : !value.IsFinite ? $"is too large for {type}."
            : value.IsZero && exact.Sign != 0 ? $"is too small for {type}, and would be read as 0."
            : literal.Token.Kind == TokenKind.Integer && Rational.Of(value) != exact
                ? $"is not exact in {type}. Add '.0' to have it rounded."
            : null;
        return problem is null
            ? new Literal(value, exact, literal.Span)
            : throw new DiagnosticException(LanguageCodes.LiteralOutOfRange, literal.Span, $"{source.Excerpt(literal.Span, 40)} {problem}");
    }
}
