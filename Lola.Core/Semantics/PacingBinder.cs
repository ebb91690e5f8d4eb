using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Binds what follows <c>@</c>.</summary>
internal sealed class PacingBinder(ExpressionBinder binder)
{
    private readonly Binder file = binder.File;

    public static DiagnosticException TooManyAlternatives(SourceSpan span) =>
        new(
            LanguageCodes.LimitExceeded,
            span,
            $"With its 'or's moved outward, this pacing has more than {Limits.PacingAlternatives} alternatives. Write a simpler one."
        );

    /// <summary>Checks that a period can be counted in 64 bits, and is neither too short nor too long.</summary>
    public static Period Checked(Period period, SourceSpan span)
    {
        if (period.Length < Limits.ShortestPeriod || period.Length > Limits.Duration)
        {
            throw new DiagnosticException(LanguageCodes.LimitExceeded, span, "A period lies between 1us and 100 years.");
        }

        return period.Length.Denominator <= Limits.Time / 4
            ? period
            : throw new DiagnosticException(LanguageCodes.LimitExceeded, span, "This period has too many digits. Round it.");
    }

    /// <summary>Resolves its names, and notes whether it has a period. That is all that a synchronous file needs.</summary>
    public void Resolve(ExprSyntax pacing)
    {
        foreach (var part in pacing.Descendants())
        {
            if (part is NameSyntax name)
            {
                file.Attempt(binder.Frame, () => file.Refer(name.Span, Find(name) ?? throw binder.UnknownName(name)));
            }

            file.IsTimed |= part is LiteralSyntax { Token.Unit: not null } || DurationOf(part) is not null;
        }
    }

    /// <summary>The steps that it stands for in a timed file.</summary>
    public Pacing Bind(ExprSyntax syntax)
    {
        switch (syntax.Unwrapped)
        {
            case OperatorSyntax { Operator: Operator.Or or Operator.BitOr, Children: [var left, var right] }:
                var either = Bind(left).Or(Bind(right));
                return either.Rows.Count > Limits.PacingAlternatives ? throw TooManyAlternatives(syntax.Span) : either;
            case OperatorSyntax { Children: [var left, var right] }:
                var both = Bind(left).And(Bind(right)) ?? throw TooManyAlternatives(syntax.Span);
                const string never =
                    "This pacing never holds, since rows and deadlines are separate steps. Join an input and a period with 'or'.";
                return both.IsNever ? throw new DiagnosticException(LanguageCodes.BadPacing, syntax.Span, never) : both;
            case LiteralSyntax { Token: { Kind: TokenKind.Rate } rate }:
                var frequency = NumberLexer.ValueOf(rate);
                return Periodic(frequency.Sign == 0 ? 0 : Vocabulary.RateUnits[rate.Unit!] / frequency, syntax);
            case var period when DurationOf(period) is { } length:
                return Periodic(length, syntax);
            case NameSyntax name:
                return Input(name);
            default:
                return Pacing.EveryRow;
        }
    }

    private static Pacing Periodic(Rational length, ExprSyntax syntax) => Pacing.Of(Checked(new Period(length), syntax.Span));

    private Symbol? Find(NameSyntax name) => file.Scope.Find(Scope.NameKind.Value, name.Name, name.Span);

    private Rational? DurationOf(ExprSyntax part) =>
        part is NameSyntax or LiteralSyntax && file.Known.TryEvaluate(part, null) is { IsDuration: true } known ? known.Value : null;

    private Pacing Input(NameSyntax name)
    {
        var symbol = Find(name) ?? throw new UndecidedException();
        if (symbol.Kind == SymbolKind.Input)
        {
            return Pacing.Of(symbol);
        }

        var message =
            $"A pacing names inputs and periods, and '{name.Name}' is neither. For a condition write 'eval when {name.Name} with ...'.";
        throw new DiagnosticException(LanguageCodes.BadPacing, name.Span, message);
    }
}
