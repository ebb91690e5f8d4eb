using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>
/// Turns the expressions of a declaration into terms over the state. They hold where the declaration's own position exists.
/// Each visit takes the terms of the node's children.
/// </summary>
/// <param name="frameOf">The frame that counts a signal's own steps.</param>
internal sealed class ExpressionLowering(
    ReadSurvey reads,
    StepValues signals,
    TermFactory terms,
    Func<Signal, StepFrame> frameOf,
    int delay
) : IExprVisitor<Term[], Term>
{
    // One small frame for each level, since expressions are as high as the limit allows.
    public Term Lower(Expr expr)
    {
        var operands = expr.Children.Count == 0 ? [] : new Term[expr.Children.Count];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = Lower(expr.Children[i]);
        }

        return expr.Accept(this, operands);
    }

    public Term Visit(Literal literal, Term[] context) => terms.Constant(literal.Value);

    public Term Visit(Operation operation, Term[] context) => terms.Apply(operation.Operator, operation.Type, context);

    public Term Visit(Access access, Term[] context) => Read(Sample.First(access, delay), context.FirstOrDefault());

    public Term Visit(Fold fold, Term[] context)
    {
        var fallback = context[0];
        var result = reads.Ranges.Of(fold, delay)?.Result(frameOf(fold.Signal), fallback) ?? WriteOut(fold, fallback);
        return signals.IsUnpredictable(fold.Signal) && !result.MayFault ? terms.Logic.Unpredictable(result) : result;
    }

    public Term Visit(Recall recall, Term[] context)
    {
        var frame = frameOf(recall.Signal);
        var farthest = Sample.First(recall, delay);
        var distance = terms.Apply(Operator.Cast, ScalarType.Int64, context[1]);
        var value = AtDistance(frame, farthest with { Offset = 0 }, distance);
        var needsTest = frame.Phase == StepPhase.Edge && !signals.Histories.IsPreloaded(farthest);
        return needsTest ? terms.If(terms.Apply(Operator.GreaterOrEqual, frame.Position(delay), distance), value, context[0]) : value;
    }

    public Term Visit(Rank rank, Term[] context) => reads.RankingOf(rank, delay).Smallest(terms, count: context[0], place: context[1]);

    private Term AtDistance(StepFrame frame, Sample origin, Term distance)
    {
        if (signals.Histories[origin.Signal] is not RingHistory ring)
        {
            return signals.Current(frame, origin.Signal);
        }

        var lead = signals.Histories.AgeOf(origin);
        var age = lead == 0 ? distance : terms.Apply(Operator.Add, distance, terms.Int64(lead));
        var kept = signals.View(frame, origin.Signal, ring.Read(frame, age));

        // A reader that is a step ahead of its signal finds the nearest value in this step, and not yet in the ring.
        return lead < 0 ? terms.If(terms.Apply(Operator.Equal, age, terms.Int64(0)), signals.Current(frame, origin.Signal), kept) : kept;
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
        var frame = frameOf(sample.Signal);
        var value = signals.Read(frame, sample);
        if (fallback is null)
        {
            return value;
        }

        if (sample.Offset > 0)
        {
            return terms.If(frame.HasNotEnded(sample.Lag), value, fallback);
        }

        return sample.Offset < 0 && !signals.Histories.IsPreloaded(sample)
            ? terms.If(frame.HasStarted(sample.Lag), value, fallback)
            : value;
    }
}
