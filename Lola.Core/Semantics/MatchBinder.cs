using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;

namespace Lola.Core.Semantics;

/// <summary>Checks that a <c>match</c> has one case for each value, and writes it out as conditions. The last case takes all that is left.</summary>
internal sealed class MatchBinder(ExpressionBinder binder, MatchSyntax syntax)
{
    private readonly HashSet<Rational> covered = [];
    private bool coversAll;

    public Bound Bind()
    {
        var subject = binder.Bind(syntax.Subject);
        var values = syntax.Arms.Select(arm => binder.Bind(arm.Value)).ToList();
        binder.Types.Require(
            subject,
            TypeSet.Enum | TypeSet.Integer | TypeSet.Bool,
            "The subject of 'match'",
            advice: " Use 'if' for anything else."
        );
        var tests = syntax.Arms.Select(arm => BindTest(subject, arm.Pattern)).ToList();
        RequireAllCases(subject);
        foreach (var value in values)
        {
            binder.Types.RequireSame(values[0], value, value.Span, "The cases of 'match' need one type");
        }

        var result = values[^1];
        for (var i = values.Count - 2; i >= 0; i--)
        {
            result = new BoundOperation(binder.At(syntax.Span), result.Type, Operator.If, tests[i]!, values[i], result);
        }

        // With one case the subject would be lost, and with it the pacing that it gives.
        return values.Count > 1
            ? result
            : new BoundOperation(binder.At(syntax.Span), result.Type, Operator.If, Equal(subject, subject), result, result);
    }

    private static Rational? LiteralBehind(Bound value, int depth) =>
        value switch
        {
            BoundLiteral literal => literal.Exact,
            BoundName { Symbol: { Kind: SymbolKind.Constant, Clauses: [var only] } } when depth < Limits.Nesting => LiteralBehind(
                only.Body,
                depth + 1
            ),
            _ => null,
        };

    private static BoundOperation Equal(Bound subject, Bound value) =>
        new(value.Place, TypeVariable.Of(ScalarType.Bool), Operator.Equal, subject, value);

    // Null for the case that takes everything.
    private Bound? BindTest(Bound subject, ExprSyntax pattern)
    {
        if (coversAll)
        {
            throw new DiagnosticException(
                LanguageCodes.BadMatch,
                pattern.Span,
                "This case is never taken, since '_' comes before it. Put '_' last."
            );
        }

        if (pattern.Unwrapped is NameSyntax { Name: "_" })
        {
            coversAll = true;
            return null;
        }

        if (pattern.Unwrapped is OperatorSyntax { Operator: Operator.Or or Operator.BitOr, Children: [var left, var right] })
        {
            Bound?[] tests = [BindTest(subject, left), BindTest(subject, right)];
            return coversAll ? null : new BoundOperation(binder.At(pattern.Span), TypeVariable.Of(ScalarType.Bool), Operator.Or, tests!);
        }

        var value = binder.Bind(pattern);
        if (value is BoundError)
        {
            throw new UndecidedException();
        }

        binder.Types.Require(value, subject.Type, $"The subject {binder.Types.Quote(subject)}");
        var known = LiteralBehind(value, 0) ?? binder.File.Known.Evaluate(pattern, binder.Frame)?.Value;
        if (known is null)
        {
            throw new DiagnosticException(
                LanguageCodes.BadMatch,
                pattern.Span,
                "A case is a literal, a constant, an enum's member or '_'. Use 'if' for a condition."
            );
        }

        return covered.Add(known.Value)
            ? Equal(subject, value)
            : throw new DiagnosticException(
                LanguageCodes.BadMatch,
                pattern.Span,
                $"There is a case for {binder.Types.Quote(value)} already. Remove one of the two."
            );
    }

    private void RequireAllCases(Bound subject)
    {
        var missing = coversAll ? [] : MissingCases(subject.Type).Take(5).ToList();
        if (missing.Count > 0)
        {
            var message = $"This match has no case for {string.Join(", ", missing)}. Add each, or '_ => ...' for all the rest.";
            throw new DiagnosticException(LanguageCodes.BadMatch, syntax.Keyword.Span.To(syntax.Subject.Span), message);
        }
    }

    private IEnumerable<string> MissingCases(TypeVariable type)
    {
        if (type.Structure?.Declared is { } declared)
        {
            return declared.Members.Where(member => !covered.Contains(member.Value)).Select(member => $"{declared.Name}.{member.Name}");
        }

        if (type.Allowed == TypeSet.Bool)
        {
            return Enumerable.Range(0, 2).Where(bit => !covered.Contains(bit)).Select(bit => bit == 1 ? "true" : "false");
        }

        // An integer whose type is still open counts as an Int64, for which no list of cases is complete.
        var scalar = type.Scalar;
        var candidates = Enumerable.Range(0, covered.Count + 1).SelectMany(n => new Rational[] { n, -n - 1 });
        var absent = candidates.Where(n => n >= scalar.Least() && n <= scalar.Greatest() && !covered.Contains(n));
        return absent.OrderBy(n => n.Sign < 0).Take(1).Select(n => $"{n} and other numbers");
    }
}
