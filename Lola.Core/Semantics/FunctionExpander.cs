using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;

namespace Lola.Core.Semantics;

/// <summary>Writes a function's body out at a call, with each parameter standing for its argument.</summary>
internal sealed class FunctionExpander(ExpressionBinder binder, CallSyntax call)
{
    private readonly Binder file = binder.File;
    private readonly Place place = binder.At(call.Span);

    /// <summary>Checks a function on its own, so that its errors show where they are, even if nothing calls it.</summary>
    public static void Try(Binder file, Symbol function)
    {
        var syntax = function.Syntax!;
        var frame = new Frame(new Clause(function, null));
        TypeVariable TypeOf(TypeSyntax? written)
        {
            var type = TypeVariable.Unknown();
            file.Attempt(frame, () => type = written is null ? type : TypeVariable.Of(file.TypeResolver.Resolve(written, frame)));
            return type;
        }

        foreach (var (name, type) in syntax.Parameters)
        {
            if (frame.Find(name.Text) is not null)
            {
                file.Report(
                    new Diagnostic(LanguageCodes.DuplicateName, name.Span, $"'{name.Text}' is a parameter already. Rename one of the two."),
                    frame
                );
            }

            frame = frame.With(file.DeclareInner(SymbolKind.Variable, name, TypeOf(type)), null, null);
        }

        function.Type.Unify(TypeOf(syntax.Type));
        if (syntax.Clauses is [var only])
        {
            var result = new Symbol(SymbolKind.Local, function.Name, function.NameSpan) { Type = function.Type };
            var whole = new Place(syntax.Span, file.Sources.SiteOf(syntax.Span));
            var body = new ExpressionBinder(file, frame with { Expansion = new Expansion(function, result, whole, function.Name, 0) }).Bind(
                only.Body
            );
            if (syntax.Type is not null)
            {
                file.Attempt(frame, () => file.Types.Require(body, function.Type, $"As declared, '{function.Name}'"));
            }
        }
    }

    public Bound Expand(Symbol function)
    {
        file.Refer(call.Name.Span, function);
        var arguments = call.Arguments.Select(argument => binder.Bind(argument.Value)).ToList();
        if (function.IsBroken)
        {
            throw new UndecidedException();
        }

        RequireFittingArguments(function);
        function = Variant(function, arguments);
        var syntax = function.Syntax!;
        var outer = binder.Frame.Expansion;
        var result = binder.NewLocal(file.Sources.Excerpt(call.Span), place, new TypeVariable());
        result.Follows = WatchedStream(function, arguments);
        var expansion = new Expansion(
            function,
            result,
            outer?.Outermost ?? place,
            outer?.OutermostName ?? call.Name.Text,
            (outer?.Depth ?? 0) + 1
        );
        if (expansion.Depth > Limits.CallDepth)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                call.Span,
                $"Functions may call one another {Limits.CallDepth} levels deep at most."
            );
        }

        var frame = Enter(binder.Frame with { Variables = null, Expansion = expansion }, syntax, arguments);
        if (syntax.Type is not null)
        {
            result.Type.Unify(TypeVariable.Of(file.TypeResolver.Resolve(syntax.Type, frame)));
        }

        // Its body has been checked on its own, or will be.
        if (binder.Frame.IsTrial)
        {
            return syntax.Type is null ? new BoundError(place) : new BoundName(place, result);
        }

        var body = binder.In(frame).Bind(syntax.Clauses[0].Body);
        file.Attempt(frame, () => binder.Types.Require(body, result.Type, $"The result of '{function.Name}'"));
        return expansion.ReadsItsOwnPast ? binder.Define(result, body, place) : Quoted(body);
    }

    // How long a stream has been true depends on all its values, also those from steps in which the caller is not computed.
    private Symbol? WatchedStream(Symbol function, List<Bound> arguments)
    {
        var isStartOfHeld = function.Name == "held::start" && file.Sources.IsBuiltIn(function.NameSpan);
        return isStartOfHeld && arguments[0].Stream is { Kind: not SymbolKind.Local } stream ? stream : null;
    }

    // The outermost node of a call is shown as that call.
    private Bound Quoted(Bound body) =>
        body is BoundOperation operation ? new BoundOperation(place, body.Type, operation.Operator, [.. body.Children]) : body;

    private void RequireFittingArguments(Symbol function)
    {
        var names = function.Syntax!.Parameters.Select(parameter => parameter.Name.Text).ToList();
        var fits =
            call.Arguments.Count == names.Count
            && call.Arguments.Select((argument, i) => (argument.Label?.Text ?? names[i]) == names[i]).All(isRight => isRight);
        if (!fits || call.Types.Count > 0)
        {
            var message = $"These arguments do not fit '{function.Name}'. Write it as {function.Name}({string.Join(", ", names)}).";
            throw new DiagnosticException(LanguageCodes.BadArguments, call.Span, message);
        }
    }

    // Two built-in functions have a body of their own for one type.
    private Symbol Variant(Symbol function, List<Bound> arguments)
    {
        if (!file.Sources.IsBuiltIn(function.NameSpan))
        {
            return function;
        }

        if (function.Name == "changed" && (arguments[0].Type.Allowed & ~TypeSet.Float) == TypeSet.None)
        {
            return file.Scope.BuiltIns["changed::float"];
        }

        if (function.Name != "held")
        {
            return function;
        }

        var length = call.Arguments[1].Value;
        if (arguments[1].Type.Allowed == TypeSet.Duration)
        {
            file.LateChecks.RequireTimed(arguments[1], "'held' takes a duration", binder.Frame);
            return file.Scope.BuiltIns["held::duration"];
        }

        return file.Whole(length, binder.Frame, "The count of 'held'", "held(b, 3)") >= 1
            ? function
            : throw new DiagnosticException(LanguageCodes.BadArguments, length.Span, "The count of 'held' is at least 1.");
    }

    private Frame Enter(Frame frame, DeclarationSyntax function, List<Bound> arguments)
    {
        for (var i = 0; i < arguments.Count; i++)
        {
            var (name, declared) = function.Parameters[i];
            var argument = arguments[i];
            if (declared is not null)
            {
                binder.Types.Require(
                    argument,
                    TypeVariable.Of(file.TypeResolver.Resolve(declared, frame)),
                    $"The parameter '{name.Text}' of '{call.Name.Text}'"
                );
            }

            var known = file.Known.TryEvaluate(call.Arguments[i].Value, binder.Frame);
            frame = frame.With(
                file.DeclareInner(SymbolKind.Variable, name, argument.Type),
                binder.Frame.IsTrial ? null : _ => argument,
                known
            );
        }

        return frame;
    }
}
