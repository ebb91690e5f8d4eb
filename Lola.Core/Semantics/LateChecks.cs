using System.Globalization;
using System.Text.RegularExpressions;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;

namespace Lola.Core.Semantics;

/// <summary>The checks that must wait until the whole file's types are inferred.</summary>
internal sealed class LateChecks(Binder file)
{
    private readonly List<(Bound Node, Frame Frame, Action<LateChecks, Bound> Check)> pending = [];
    private readonly List<Bound> composites = [];
    private readonly List<(Diagnostic Error, Frame Frame)> needTime = [];

    public BoundLiteral Watch(BoundLiteral literal, Frame frame)
    {
        Add(literal, frame, static (checks, node) => checks.RequireFit((BoundLiteral)node));
        return literal;
    }

    public BoundComposite Watch(BoundComposite composite)
    {
        composites.Add(composite);
        return composite;
    }

    public void WatchWidening(BoundOperation cast, Frame frame) => Add(cast, frame, static (_, node) => RequireWidening(node));

    public void WatchFormat(Bound value, Token format, Frame frame) => Add(value, frame, (_, node) => RequireFormat(node, format));

    public void WatchCount(Bound result, int most, Frame frame) => Add(result, frame, (_, node) => RequireRoom(node, most));

    /// <param name="what">The start of the error: what is done "in a timed file only".</param>
    public void RequireTimed(Bound operand, string what, Frame frame)
    {
        var message = $"{what} in a timed file only. Add the line 'import time'.";
        needTime.Add((new Diagnostic(LanguageCodes.BadAccess, operand.Span, message), frame));
    }

    /// <summary>False if a type is too large to be looked at any further.</summary>
    public bool Run(IEnumerable<Symbol> symbols)
    {
        var types = symbols
            .Select(symbol => (symbol.Type, Span: symbol.Syntax?.Span ?? symbol.NameSpan))
            .Concat(composites.Select(value => (value.Type, Span: value.Site)));
        foreach (var (_, span) in types.Where(item => item.Type.IsOversized).Take(1))
        {
            file.Report(Binder.Oversized(span).Diagnostic, null);
            return false;
        }

        var sure = file.Errors.Count == 0 ? pending : pending.FindAll(next => IsDecided(next.Node) && next.Node.Children.All(IsDecided));
        foreach (var (node, frame, check) in sure)
        {
            file.Attempt(frame, () => check(this, node));
        }

        foreach (var (error, frame) in needTime.Where(next => !file.IsTimed && !next.Frame.IsTrial))
        {
            file.Report(error, frame);
        }

        foreach (var error in file.Known.Wrapping())
        {
            file.Report(error, null);
        }

        return true;
    }

    // An error may have kept an open type from being decided.
    private static bool IsDecided(Bound node) => (node.Type.Allowed & (node.Type.Allowed - 1)) == 0;

    private static void RequireRoom(Bound count, int most)
    {
        if (count.Type.Scalar.Greatest() < most)
        {
            var message = $"This count may reach {most}, which {count.Type.Scalar} cannot hold. Use a wider type.";
            throw new DiagnosticException(LanguageCodes.LiteralOutOfRange, count.Span, message);
        }
    }

    private static void RequireWidening(Bound cast)
    {
        var from = cast.Children[0].Type.Scalar;
        var to = cast.Type.Scalar;
        var holdsAll = from.IsSigned() == to.IsSigned() ? to.Bits() >= from.Bits() : to.IsSigned() && to.Bits() > from.Bits();
        if (from.IsFloat() != to.IsFloat() || !holdsAll)
        {
            var message = $"'widen' goes to a wider type of the same kind, and not from {from} to {to}. Convert with cast(...).";
            throw new DiagnosticException(LanguageCodes.TypeMismatch, cast.Span, message);
        }
    }

    // Only formats that every .NET writes, and none that could throw in a running monitor.
    private static void RequireFormat(Bound value, Token format)
    {
        foreach (var leaf in value.Type.Resolve().Leaves())
        {
            var isNumber = leaf.Type != ScalarType.Bool && leaf.Declared.Shape != TypeShape.Enum;
            var letters = leaf.Type.IsFloat() || leaf.Declared.Shape == TypeShape.Duration ? "EFGNP" : "DEFGNPX";
            var fits = Regex.IsMatch(
                format.Text,
                $"^([{letters}{letters.ToLower(CultureInfo.InvariantCulture)}][0-9]{{0,2}}|[0#][0#,.]{{0,30}}%?)$"
            );
            if (!isNumber || !fits)
            {
                var advice = isNumber
                    ? $"Use one of {string.Join(" ", letters.ToCharArray())} with a number of digits, as in F2, or a pattern such as 0.00."
                    : "Remove it.";
                throw new DiagnosticException(
                    LanguageCodes.BadMessage,
                    format.Span,
                    $"This format does not fit a value of {leaf.Declared}. {advice}"
                );
            }
        }
    }

    private static string? ProblemOf(BoundLiteral literal)
    {
        var value = literal.Value;
        var type = value.Type;
        if (literal.Type.Allowed == TypeSet.Duration)
        {
            return value.AsInteger == literal.Exact ? null : "is no whole number of nanoseconds, or is more than 292 years.";
        }

        if (!type.IsFloat())
        {
            return value.AsInteger == literal.Exact
                ? null
                : $"does not fit {type}, which holds {(Rational)type.Least()} to {(Rational)type.Greatest()}. Use a type that holds it.";
        }

        if (!value.IsFinite)
        {
            return $"is too large for {type}.";
        }

        if (value.IsZero && literal.Exact.Sign != 0)
        {
            return $"is too small for {type}, and would be read as 0.";
        }

        return literal.IsWhole && Rational.Of(value) != literal.Exact ? $"is not exact in {type}. Add '.0' to have it rounded." : null;
    }

    private void Add(Bound node, Frame frame, Action<LateChecks, Bound> check)
    {
        if (!frame.IsTrial)
        {
            pending.Add((node, frame, check));
        }
    }

    private void RequireFit(BoundLiteral literal)
    {
        if (ProblemOf(literal) is { } problem)
        {
            throw new DiagnosticException(LanguageCodes.LiteralOutOfRange, literal.Span, $"{file.Sources.Excerpt(literal.Span)} {problem}");
        }
    }
}
