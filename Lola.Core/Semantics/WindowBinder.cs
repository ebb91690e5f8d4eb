using System.Globalization;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Reads the arguments of <c>s.aggregate(…)</c>, and types its result.</summary>
internal sealed class WindowBinder(ExpressionBinder binder, CallSyntax call)
{
    private static readonly string[] Extents = ["over", "over_exactly", "over_discrete", "over_exactly_discrete"];

    private readonly Binder file = binder.File;

    /// <summary>The argument <c>or:</c>, if there is one.</summary>
    public ExprSyntax? Default => call.Arguments is [_, _, { Label.Text: "or" } last] ? last.Value : null;

    private NameSyntax Function => (NameSyntax)call.Arguments[1].Value;

    public WindowShape Shape()
    {
        var fits =
            call.Arguments is [{ Label: not null }, { Label.Text: "using", Value: NameSyntax }, ..]
            && call.Arguments.Count == (Default is null ? 2 : 3);
        if (!fits || !Extents.Contains(call.Arguments[0].Label!.Text))
        {
            const string forms = "s.aggregate(over: 5s, using: sum), or with over_exactly, over_discrete or over_exactly_discrete";
            throw new DiagnosticException(
                LanguageCodes.BadArguments,
                call.Name.Span.To(call.Span),
                $"These arguments do not fit 'aggregate'. Write it as {forms}."
            );
        }

        var (label, extent) = call.Arguments[0];
        var shape = FunctionShape() with { IsExact = label!.Text.Contains("exactly") };
        return label.Text.EndsWith("discrete", StringComparison.Ordinal)
            ? shape with
            {
                Length = Length(extent, shape),
            }
            : shape with
            {
                Duration = Duration(extent),
            };
    }

    public TypeVariable TypeOf(WindowShape shape, Bound target)
    {
        var (operand, result) = shape.Function switch
        {
            WindowFunction.Count => (TypeSet.Any, new TypeVariable(TypeSet.Unsigned)),
            WindowFunction.Last => (TypeSet.Any, target.Type),
            WindowFunction.Exists or WindowFunction.Forall => (TypeSet.Bool, target.Type),
            WindowFunction.Integral => (TypeSet.Number, new TypeVariable(TypeSet.Float)),
            WindowFunction.Variance or WindowFunction.Deviation => (TypeSet.Float, target.Type),
            WindowFunction.Sum or WindowFunction.Average or WindowFunction.Min or WindowFunction.Max or WindowFunction.Percentile => (
                TypeSet.Quantity,
                target.Type
            ),
        };
        binder.Types.Require(target, operand, $"A stream aggregated with '{Function.Name}'");
        return result;
    }

    private WindowShape FunctionShape()
    {
        var name = Function.Name;
        if (Vocabulary.WindowFunctions.TryGetValue(name, out var function))
        {
            return new WindowShape(function, function == WindowFunction.Percentile ? 50 : 0);
        }

        var digits = name.StartsWith("pctl", StringComparison.Ordinal) ? name.Substring(4) : "";
        if (int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var percent) && percent <= 100)
        {
            return new WindowShape(WindowFunction.Percentile, percent);
        }

        if (name is "cov" or "covariance")
        {
            const string message =
                "A covariance is not supported yet. It is the average of x * y, less the product of the averages of x and y.";
            throw new DiagnosticException(LanguageCodes.Unsupported, Function.Span, message);
        }

        const string all =
            " The functions are count, sum, avg, min, max, last, exists, forall, integral, var, sd, median and pctl0 to pctl100.";
        var words = Vocabulary.WindowFunctions.Keys.Where(known => known.Length > 2 && known != "and");
        var advice = name == "mean" ? Advice.Meant(Function.Span, "avg") : Advice.Respell(Function.Span, name, words);
        throw new DiagnosticException(
            LanguageCodes.UnknownName,
            Function.Span,
            $"There is no window function '{name}'.",
            advice ?? new Advice(all)
        );
    }

    private int Length(ExprSyntax extent, WindowShape shape)
    {
        var limit = shape.Function == WindowFunction.Percentile ? Limits.Buckets : Limits.Offset;
        var length = file.Whole(extent, binder.Frame, "The length of a discrete window", "over_discrete: 10", limit);
        return length >= 1
            ? length
            : throw new DiagnosticException(LanguageCodes.BadWindow, extent.Span, "A window holds at least one value.");
    }

    private long Duration(ExprSyntax extent)
    {
        file.ReferToNamesIn(extent, binder.Frame);
        if (file.Known.Evaluate(extent, binder.Frame) is not { IsDuration: true, Value: var length })
        {
            const string message = "A window's length is a constant duration, as in over: 5s. For a number of values write over_discrete.";
            throw new DiagnosticException(LanguageCodes.BadWindow, extent.Span, message);
        }

        if (length.Sign <= 0 || !length.IsInteger)
        {
            throw new DiagnosticException(
                LanguageCodes.BadWindow,
                extent.Span,
                "A window's length is a whole number of nanoseconds, and more than 0."
            );
        }

        return length <= Limits.Duration
            ? (long)length.Numerator
            : throw new DiagnosticException(LanguageCodes.LimitExceeded, extent.Span, "A window may be 100 years long at most.");
    }
}
