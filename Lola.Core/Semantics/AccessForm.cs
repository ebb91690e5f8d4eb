using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>What the several notations of a stream access come to.</summary>
internal sealed record AccessForm(ExprSyntax Target, int From, int To, ExprSyntax? Default = null, Token? Fold = null)
{
    private static readonly string[] Methods = ["offset", "defaults", "last"];

    /// <summary>Reads <c>s[…]</c>, a method call, or the past half of <c>delta(s, dft: d)</c>.</summary>
    public static AccessForm Of(ExprSyntax syntax, Offsets offsets) =>
        syntax switch
        {
            OffsetSyntax brackets => OfBrackets(brackets, offsets),
            CallSyntax call => OfCall(call, offsets),
            _ => new AccessForm(syntax, 0, 0),
        };

    private static AccessForm OfBrackets(OffsetSyntax syntax, Offsets offsets)
    {
        var from = offsets.Evaluate(syntax.From);
        var to = syntax.To is null ? from : offsets.Evaluate(syntax.To);
        if (syntax.To is null != syntax.Fold is null)
        {
            throw new DiagnosticException(
                LanguageCodes.BadAccess,
                syntax.Span,
                "A range has two offsets, a default and an operator, as in s[-3..0, 0, +]."
            );
        }

        return from > to
                ? throw new DiagnosticException(
                    LanguageCodes.BadAccess,
                    syntax.From.Span.To(syntax.To!.Span),
                    FormattableString.Invariant($"A range runs upwards. Write {to}..{from}.")
                )
            : to - from > Limits.Offset
                ? throw new DiagnosticException(
                    LanguageCodes.LimitExceeded,
                    syntax.Span,
                    $"A range may span {Limits.Offset} positions at most."
                )
            : new AccessForm(syntax.Target, from, to, syntax.Default, syntax.Fold);
    }

    private static AccessForm OfCall(CallSyntax call, Offsets offsets)
    {
        switch (call.Name.Text)
        {
            case "delta" when call.Target is null:
                var operands = Arguments(call, "delta(s, dft: 0)", 2, null, "dft");
                return new AccessForm(operands[0]!, -1, -1, operands[1]);
            case "offset":
                var arguments = Arguments(call, "s.offset(by: -1, or: 0)", 1, "by", "or");
                var offset = offsets.Evaluate(arguments[0]!);
                return new AccessForm(call.Target!, offset, offset, arguments[1]);
            case "last":
                return new AccessForm(call.Target!, -1, -1, Arguments(call, "s.last(or: 0)", 0, "or")[0]);
            case "defaults":
                var target = call.Target!;
                while (target is GroupSyntax { Children.Count: 1 })
                {
                    target = target.Children[0];
                }

                var inner = target is CallSyntax { Target: null } ? new AccessForm(target, 0, 0) : Of(target, offsets);
                return inner.Default is null
                    ? inner with
                    {
                        Default = Arguments(call, "s.offset(by: -1).defaults(to: 0)", 1, "to")[0],
                    }
                    : throw new DiagnosticException(
                        LanguageCodes.BadAccess,
                        call.Name.Span,
                        "The access has a default already. Remove one of the two."
                    );
            default:
                var hint = Vocabulary.Functions.ContainsKey(call.Name.Text)
                    ? $" It is a function: write {call.Name.Text}(x)."
                    : Spelling.Hint(call.Name.Text, Methods);
                throw new DiagnosticException(
                    LanguageCodes.UnknownName,
                    call.Name.Span,
                    $"There is no method '{call.Name.Text}'.{(hint.Length > 0 ? hint : " The methods are offset, defaults and last.")}"
                );
        }
    }

    private static ExprSyntax?[] Arguments(CallSyntax call, string form, int required, params string?[] labels)
    {
        var given = call.Arguments;
        var fits =
            given.Count >= required
            && given.Count <= labels.Length
            && given.Select((argument, i) => argument.Label is null || argument.Label.Text == labels[i]).All(right => right);
        return fits
            ? [.. labels.Select((_, i) => i < given.Count ? given[i].Value : null)]
            : throw new DiagnosticException(
                LanguageCodes.BadArguments,
                call.Name.Span.To(call.Span),
                $"These arguments do not fit '{call.Name.Text}'. Write it as {form}."
            );
    }
}
