using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>Turns the expressions of a declaration into terms over the state. They hold where the declaration's own position exists.</summary>
internal sealed class ExpressionLowering(MonitorPlan plan, Frame frame, int delay)
{
    private readonly TermFactory terms = frame.Terms;

    // One small frame for each level, since expressions are as high as the limit allows.
    public Term Lower(Expr expr)
    {
        var operands = expr.Children.Count == 0 ? [] : new Term[expr.Children.Count];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = Lower(expr.Children[i]);
        }

        return Combine(expr, operands);
    }

    private Term Combine(Expr expr, Term[] operands) =>
        expr switch
        {
            Literal literal => terms.Constant(literal.Value),
            Operation operation => terms.Apply(operation.Operator, expr.Type, operands),
            Fold fold => Range(fold, operands[0]),
            _ => Read(Sample.First((Read)expr, delay), operands.FirstOrDefault()),
        };

    private Term Range(Fold fold, Term fallback)
    {
        var result = plan.Ranges.Of(fold, delay)?.Result(frame, fallback) ?? WriteOut(fold, fallback);
        return plan.Signals.IsUnpredictable(fold.Signal) && !result.MayFault ? terms.Logic.Unpredictable(result) : result;
    }

    private Term WriteOut(Fold fold, Term fallback)
    {
        var elements = Sample.All(fold, delay).Select(sample => Read(sample, fallback)).ToList();
        return fold.Operator.IsComparison()
            ? elements.Zip(elements.Skip(1), (a, b) => terms.Apply(fold.Operator, a, b)).Aggregate(terms.And)
            : elements.Aggregate((a, b) => terms.Apply(fold.Operator, a, b));
    }

    private Term Read(Sample sample, Term? fallback)
    {
        var value = plan.Signals.Read(frame, sample);
        return sample.Offset > 0 ? terms.If(frame.HasNotEnded(sample.Lag), value, fallback!)
            : sample.Offset < 0 && !plan.Signals.IsPreloaded(sample) ? terms.If(frame.HasStarted(sample.Lag), value, fallback!)
            : value;
    }
}
