using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Binds <c>s[…]</c> and the methods that read a stream, with a <c>.defaults(to: d)</c> that may follow them.</summary>
internal sealed class AccessBinder(ExpressionBinder binder, ExprSyntax syntax)
{
    private readonly Binder file = binder.File;
    private readonly Place place = binder.At(syntax.Span);

    // The elements between a read and its default, as in s.hold().x.defaults(to: 0), outermost first.
    private readonly List<Token> elements = [];
    private CallSyntax? defaults;

    public static DiagnosticException MissingDefault(SourceMap sources, SourceSpan read, string when, string form) =>
        new(LanguageCodes.BadAccess, read, $"'{sources.Excerpt(read)}' has no value {when}. Add a default: {form}");

    /// <summary>Something to show as a default in a hint.</summary>
    public static string SampleDefault(TypeVariable type) =>
        type.Allowed switch
        {
            TypeSet.Bool => "false",
            TypeSet.Duration => "0s",
            TypeSet.Enum when type.Structure?.Declared is { } declared => $"{declared.Name}.{declared.Members[0].Name}",
            var set when (set & TypeSet.Integer) != 0 => "0",
            var set when (set & TypeSet.Float) != 0 => "0.0",
            _ => "default",
        };

    public Bound Bind()
    {
        if (syntax is not CallSyntax { Name.Text: "defaults" } call)
        {
            return BindRead(syntax);
        }

        Arguments(call, "s.offset(by: -1).defaults(to: 0)", 1, "to");
        defaults = call;
        var read = call.Target!.Unwrapped;
        for (; read is ElementSyntax element; read = element.Target.Unwrapped)
        {
            elements.Add(element.Index);
        }

        if (read is OffsetSyntax or CallSyntax { Target: not null })
        {
            return BindRead(read);
        }

        elements.Clear();
        return BindOffset(binder.Bind(call.Target), 0, 0, null, null);
    }

    /// <summary><c>delta(s, dft: d)</c>.</summary>
    public Bound BindDelta()
    {
        var call = (CallSyntax)syntax;
        var label = call.Arguments is [_, { Label.Text: "or" or "default" } last] ? last.Label.Text : "dft";
        var arguments = Arguments(call, "delta(s, dft: 0)", 2, null, label);
        var current = binder.Bind(arguments[0]!);
        return binder.Operation(Operator.Subtract, "delta", place, current, BindOffset(current, -1, -1, arguments[1], null));
    }

    private static ExprSyntax?[] Arguments(CallSyntax call, string form, int required, params string?[] labels)
    {
        var given = call.Arguments;
        var fits =
            given.Count >= required
            && given.Count <= labels.Length
            && given.Select((argument, i) => argument.Label is null || argument.Label.Text == labels[i]).All(right => right);
        return fits
            ? [.. labels.Select((_, i) => given.ElementAtOrDefault(i)?.Value)]
            : throw new DiagnosticException(
                LanguageCodes.BadArguments,
                call.Name.Span.To(call.Span),
                $"These arguments do not fit '{call.Name.Text}'. Write it as {form}."
            );
    }

    private Bound BindRead(ExprSyntax read)
    {
        if (read is OffsetSyntax brackets)
        {
            return BindBrackets(brackets);
        }

        var call = (CallSyntax)read;
        if (call.Target is NameSyntax owner)
        {
            new CompositeBinder(binder).RejectMathClass(owner, call.Name);
        }

        call = MethodShorthands.AsWindow(call, binder) ?? call;
        if (defaults is null && MethodShorthands.AsFunction(call) is { } function)
        {
            return new CallBinder(binder, function).Bind();
        }

        var target = binder.Bind(call.Target!);
        switch (call.Name.Text)
        {
            case "offset":
                var arguments = Arguments(call, "s.offset(by: -1, or: 0)", 1, "by", "or");
                var offset = Offset(arguments[0]!);
                return BindOffset(target, offset, offset, arguments[1], null);
            case "last":
                return BindOffset(target, -1, -1, Arguments(call, "s.last(or: 0)", 0, "or")[0], null);
            case "hold":
                return BindSample(SampleKind.Hold, target, call);
            case "get":
                return BindSample(SampleKind.Get, target, call);
            case "is_fresh":
                return BindSample(SampleKind.IsFresh, target, call);
            case "age":
                return BindSample(SampleKind.Age, target, call);
            case "aggregate":
                return BindWindow(target, call);
            case "defaults":
                throw SecondDefault();
            default:
                var name = call.Name.Text;
                var advice = Vocabulary.Functions.ContainsKey(name)
                    ? new Advice($" It is a function: write {name}(x).")
                    : Advice.Respell(call.Name.Span, name, Vocabulary.Methods);
                advice ??= new Advice($" The methods are {string.Join(", ", Vocabulary.Methods)}.");
                throw new DiagnosticException(LanguageCodes.UnknownName, call.Name.Span, $"There is no method '{name}'.", advice);
        }
    }

    private int Offset(ExprSyntax offset) => file.Whole(offset, binder.Frame, "An offset", "s[-1, 0]");

    private Bound BindBrackets(OffsetSyntax brackets)
    {
        var target = binder.Bind(brackets.Target);
        if (brackets.To is null != brackets.Fold is null)
        {
            throw new DiagnosticException(
                LanguageCodes.BadAccess,
                brackets.Span,
                "A range has two offsets, a default and an operator, as in s[-3..0, 0, +]."
            );
        }

        var isArray = target.Type.Allowed == TypeSet.Array;
        if (brackets.Default is null && (defaults is null || isArray))
        {
            var index = isArray ? file.Whole(brackets.From, binder.Frame, "An index", "a[3]") : Offset(brackets.From);
            var element = file.Elements.Select(target, new Selector.Indexed(index), binder.At(brackets.Span), binder.Frame);
            return defaults is null ? element : BindOffset(element, 0, 0, null, null);
        }

        var from = Offset(brackets.From);
        var to = brackets.To is null ? from : Offset(brackets.To);
        if (from > to)
        {
            throw new DiagnosticException(
                LanguageCodes.BadAccess,
                brackets.From.Span.To(brackets.To!.Span),
                FormattableString.Invariant($"A range runs upwards. Write {to}..{from}.")
            );
        }

        return to - from > Limits.Offset
            ? throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                brackets.Span,
                $"A range may span {Limits.Offset} positions at most."
            )
            : BindOffset(target, from, to, brackets.Default, brackets.Fold);
    }

    private BoundOffset BindOffset(Bound target, int from, int to, ExprSyntax? written, Token? symbol)
    {
        target = WithElements(AsStream(target));
        var fallback = BindDefault(written, target.Type, target);
        if (fallback is null && (from != 0 || to != 0))
        {
            throw MissingDefault(
                file.Sources,
                syntax.Span,
                $"at {(from < 0 ? "the start" : "the end")} of a trace",
                $".defaults(to: {SampleDefault(target.Type)})."
            );
        }

        var spellings = symbol?.Kind == TokenKind.Name ? Vocabulary.Functions : Vocabulary.BinaryOperators;
        Operator? fold = symbol is null ? null : spellings[symbol.Text];
        if (fold is { } op)
        {
            binder.Types.Require(target, TypeRules.OperandsOf(op) & TypeSet.Scalar, $"A stream folded with '{symbol!.Text}'");
        }

        var type = fold?.IsComparison() == true ? TypeVariable.Of(ScalarType.Bool) : target.Type;
        return new BoundOffset(place, type, target, fallback)
        {
            From = from,
            To = to,
            Fold = fold,
        };
    }

    private BoundSample BindSample(SampleKind kind, Bound target, CallSyntax call)
    {
        var name = call.Name.Text;
        var givesValue = kind is SampleKind.Hold or SampleKind.Get;
        var written = givesValue ? Arguments(call, $"s.{name}(or: 0)", 0, "or")[0] : Arguments(call, $"s.{name}()", 0).FirstOrDefault();
        binder.UseTime(call.Name.Span);
        RequireStream(target, name);
        target = givesValue ? WithElements(target) : WithoutElements(target);
        var type = kind switch
        {
            SampleKind.Hold or SampleKind.Get => target.Type,
            SampleKind.IsFresh => TypeVariable.Of(ScalarType.Bool),
            SampleKind.Age => new TypeVariable(TypeSet.Duration),
        };
        var fallback = BindDefault(written, type, target);
        if (givesValue && fallback is null)
        {
            var when = kind == SampleKind.Hold ? "before the stream's first" : "in a step in which the stream has none";
            throw MissingDefault(file.Sources, syntax.Span, when, $".{name}(or: {SampleDefault(type)}).");
        }

        return new BoundSample(place, type, kind, target, givesValue ? fallback : null);
    }

    private BoundWindow BindWindow(Bound target, CallSyntax call)
    {
        var window = new WindowBinder(binder, call);
        var shape = window.Shape();
        if (shape.Duration is not null || shape.Function == WindowFunction.Integral)
        {
            binder.UseTime(call.Name.Span);
        }

        if (shape.Duration is not null)
        {
            RequireStream(target, "aggregate");
        }

        target = shape.Function == WindowFunction.Last ? WithElements(AsStream(target)) : WithoutElements(AsStream(target));
        var type = window.TypeOf(shape, target);
        var fallback = BindDefault(window.Default, type, null);
        var mayBeEmpty = shape.Duration is not null && shape.LacksValueWhenEmpty;
        if (fallback is null && (mayBeEmpty || shape.IsExact))
        {
            var when = shape.IsExact ? "until the window is full" : "while the window is empty";
            throw MissingDefault(file.Sources, syntax.Span, when, $".defaults(to: {SampleDefault(type)}).");
        }

        return new BoundWindow(place, type, shape, target, fallback);
    }

    private Bound? BindDefault(ExprSyntax? written, TypeVariable type, Bound? stream)
    {
        if (written is not null && defaults is not null)
        {
            throw SecondDefault();
        }

        if ((written ?? defaults?.Arguments[0].Value) is not { } given)
        {
            return null;
        }

        var fallback = binder.Bind(given);
        var role = stream is null
            ? "A default has its window's type, which"
            : $"A default has its stream's type: {binder.Types.Quote(stream)}";
        file.Attempt(binder.Frame, () => binder.Types.Require(fallback, type, role));
        return fallback;
    }

    private DiagnosticException SecondDefault() =>
        new(LanguageCodes.BadAccess, defaults!.Name.Span, "The access has a default already. Remove one of the two.");

    private Bound WithElements(Bound stream) =>
        Enumerable
            .Reverse(elements)
            .Aggregate(stream, (whole, index) => file.Elements.Select(whole, Elements.SelectorOf(index), stream.Place, binder.Frame));

    private Bound WithoutElements(Bound stream) =>
        elements.Count == 0
            ? stream
            : throw new DiagnosticException(
                LanguageCodes.TypeMismatch,
                elements[^1].Span,
                "This read gives one scalar, which has no elements."
            );

    // An expression gets a past of its own, which all reads of it in one clause share.
    private Bound AsStream(Bound target)
    {
        if (target.Stream is not null)
        {
            return target;
        }

        var pasts = binder.Frame.Clause.Pasts;
        if (!pasts.TryGetValue(target, out var local))
        {
            local = binder.NewLocal(file.Sources.Excerpt(target.Span), target.Place, target.Type);
            binder.Define(local, target, target.Place);
            pasts[target] = local;
        }

        return new BoundName(target.Place, local);
    }

    private void RequireStream(Bound target, string method)
    {
        if (target.Stream is { Kind: not SymbolKind.Local } || (target.Stream is not null && binder.Frame.IsTrial))
        {
            return;
        }

        throw target is BoundError
            ? new UndecidedException()
            : new DiagnosticException(
                LanguageCodes.BadAccess,
                target.Span,
                $"Only a stream has '{method}'. Declare {binder.Types.Quote(target)} as an output, and use its name."
            );
    }
}
