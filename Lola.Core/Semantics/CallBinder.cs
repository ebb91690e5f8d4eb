using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Binds <c>f(…)</c>. The user's function of that name comes first, then the built-in ones.</summary>
internal sealed class CallBinder(ExpressionBinder binder, CallSyntax call)
{
    private readonly Binder file = binder.File;
    private readonly string name = call.Name.Text;
    private readonly Place place = binder.At(call.Span);

    public Bound Bind()
    {
        if (file.Scope.Find(Scope.NameKind.Function, name, call.Span) is { } function)
        {
            return new FunctionExpander(binder, call).Expand(function);
        }

        if (Vocabulary.ArrayFunctions.Contains(name) && (call.Arguments.Count != 2 || name is not ("min" or "max")))
        {
            return BindFold();
        }

        if (Vocabulary.Functions.TryGetValue(name, out var op))
        {
            return BindOperator(op);
        }

        if (call.Arguments.Count == 2 && Vocabulary.WithSecondArgument.TryGetValue(name, out var variant))
        {
            return new FunctionExpander(binder, call).Expand(file.Scope.BuiltIns[variant]);
        }

        return name switch
        {
            "delta" => new AccessBinder(binder, call).BindDelta(),
            "now" => BindNow(),
            "seconds" => BindSeconds(),
            _ => new FunctionExpander(binder, call).Expand(file.Scope.FindBuiltIn(name, call.Span) ?? throw Unknown()),
        };
    }

    private Exception Unknown()
    {
        foreach (var argument in call.Arguments)
        {
            binder.Bind(argument.Value);
        }

        if (file.Scope.Find(Scope.NameKind.Value, name, call.Span) is not null)
        {
            var message =
                $"'{name}' is no function, and streams with parameters are not supported yet. For an earlier value write {name}[-1, default].";
            return new DiagnosticException(LanguageCodes.Unsupported, call.Name.Span, message);
        }

        string[] known =
        [
            .. Vocabulary.Functions.Keys,
            .. Vocabulary.SpecialFunctions,
            .. Vocabulary.ArrayFunctions,
            .. file.Scope.BuiltIns.Keys.Where(builtIn => !builtIn.Contains("::")),
            .. file.Scope.Visible(Scope.NameKind.Function, call.Span).Select(function => function.Name),
        ];
        var advice = Habits.ForFunction(call.Name.Span, name) ?? Advice.Respell(call.Name.Span, name, known);
        return file.Scope.IsIncomplete
            ? new UndecidedException()
            : new DiagnosticException(LanguageCodes.UnknownName, call.Name.Span, $"There is no function '{name}'.", advice);
    }

    private Bound[] Arguments(int count, int mostTypes = 0)
    {
        if (call.Arguments.Count != count || call.Arguments.Any(argument => argument.Label is not null) || call.Types.Count > mostTypes)
        {
            var form = $"{name}({string.Join(", ", "abc".Take(count))})";
            throw new DiagnosticException(
                LanguageCodes.BadArguments,
                call.Span,
                $"'{name}' takes {count} {(count == 1 ? "argument" : "arguments")} without labels. Write it as {form}."
            );
        }

        return [.. call.Arguments.Select(argument => binder.Bind(argument.Value))];
    }

    private Bound BindOperator(Operator op)
    {
        var operands = Arguments(op.Facts().Arity, mostTypes: op == Operator.Cast ? 2 : 1);
        var result = binder.Operation(op, name, place, operands);
        if (name == "widen")
        {
            file.LateChecks.WatchWidening(result, binder.Frame);
        }

        if (call.Types.Count == 2)
        {
            binder.Types.Require(operands[0], TypeArgument(0), $"The source type of '{name}'");
        }

        if (call.Types.Count > 0)
        {
            binder.Types.Require(
                op == Operator.Cast ? result : operands[^1],
                TypeArgument(call.Types.Count - 1),
                $"The type argument of '{name}'"
            );
        }

        return result;
    }

    private TypeVariable TypeArgument(int index) => TypeVariable.Of(file.TypeResolver.Resolve(call.Types[index], binder.Frame));

    private BoundNow BindNow()
    {
        Arguments(0);
        binder.UseTime(call.Span);
        return new BoundNow(place);
    }

    private BoundOperation BindSeconds()
    {
        var duration = Arguments(1)[0];
        binder.Types.Require(duration, TypeSet.Duration, "The argument of 'seconds'", advice: "");
        var type = TypeVariable.Of(ScalarType.Float64);
        var nanoseconds = new BoundOperation(place, type, Operator.Cast, duration);
        return new BoundOperation(place, type, Operator.Divide, nanoseconds, new BoundLiteral(place, type, Nanoseconds.PerSecond));
    }

    private Bound BindFold()
    {
        var takesSeveral = name is "min" or "max";
        var operands = Arguments(takesSeveral ? Math.Max(call.Arguments.Count, 1) : 1).ToList();
        if (operands is [var array])
        {
            if (takesSeveral && (array.Type.Allowed & TypeSet.Array) == 0 && !array.Type.IsUnknown)
            {
                throw new DiagnosticException(
                    LanguageCodes.BadArguments,
                    call.Span,
                    $"'{name}' takes an array, or two or more numbers. Write it as {name}(a, b)."
                );
            }

            operands = new CompositeBinder(binder).ElementsOf(array, $"The argument of '{name}'");
        }

        var op = name switch
        {
            "any" => Operator.Or,
            "all" => Operator.And,
            "min" => Operator.Min,
            "max" => Operator.Max,
            _ => Operator.Add,
        };
        binder.Types.Require(operands[0], name == "count" ? TypeSet.Bool : TypeRules.OperandsOf(op), $"What '{name}' goes through");
        return Chains.Fold(name == "count" ? AsOnes(operands) : operands, (left, right) => binder.Operation(op, name, place, left, right));
    }

    private List<Bound> AsOnes(List<Bound> conditions)
    {
        var type = new TypeVariable(TypeSet.Integer);
        var one = new BoundLiteral(place, type, 1);
        var zero = new BoundLiteral(place, type, 0);
        file.LateChecks.WatchCount(one, conditions.Count, binder.Frame);
        return conditions.ConvertAll<Bound>(condition => new BoundOperation(place, type, Operator.If, condition, one, zero));
    }
}
