using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedEngines;

/// <summary>
/// Guesses what an expression was in the last step of its clock, from what the model still holds. Between those steps the fresh
/// values mean nothing, so invariants must be about the held ones. Null where something that it reads is not held.
/// </summary>
/// <param name="model">Has the expression.</param>
/// <param name="looksAhead">Whether a read of an earlier value is taken as the next step will see it, and not as the last one did.</param>
internal sealed class Recollection(TimedModel model, bool looksAhead) : IExprVisitor<ClockHistory, Expr?>
{
    private const int LargestWrittenOut = 60;

    private readonly HashSet<Signal> lasting = [.. ModelState.Lasting(model)];
    private readonly Dictionary<Signal, ValueHistory> histories = model
        .Removal.Values.Where(values => values.Kept.Count > 0)
        .DistinctBy(values => values.Fresh)
        .ToDictionary(values => values.Fresh);
    private readonly Dictionary<(Signal, ClockHistory), Expr?> writtenOut = [];

    public Expr? Visit(Literal literal, ClockHistory clock) => literal;

    public Expr? Visit(Operation operation, ClockHistory clock)
    {
        var operands = operation.Children.Select(operand => operand.Accept(this, clock)).ToList();
        return operands.Contains(null) ? null : new Operation(operation.Operator, operation.Type, default, [.. operands.OfType<Expr>()]);
    }

    public Expr? Visit(Access access, ClockHistory clock)
    {
        var signal = access.Signal;
        if (access.Offset != 0)
        {
            return looksAhead ? Exprs.Now(signal) : Older(signal, clock);
        }

        if (signal == model.Steps.Now)
        {
            return Exprs.Now(clock.ExistingStamp ?? signal);
        }

        if (signal == clock.Flag)
        {
            return Exprs.Bool(true);
        }

        if (histories.TryGetValue(signal, out var values))
        {
            return Exprs.Now(values.Kept[0]);
        }

        return lasting.Contains(signal) ? access : WrittenOut(signal, clock);
    }

    public Expr? Visit(Fold fold, ClockHistory clock) => null;

    public Expr? Visit(Recall recall, ClockHistory clock) => null;

    public Expr? Visit(Rank rank, ClockHistory clock) => null;

    private Access? Older(Signal kept, ClockHistory clock)
    {
        var values = histories.Values.FirstOrDefault(values => values.Kept.Contains(kept));
        if (values?.Clock != clock)
        {
            return values is null ? null : Exprs.Now(kept);
        }

        return values.Kept.SkipWhile(newer => newer != kept).ElementAtOrDefault(1) is { } older ? Exprs.Now(older) : null;
    }

    private Expr? WrittenOut(Signal signal, ClockHistory clock)
    {
        if (!writtenOut.TryGetValue((signal, clock), out var expr))
        {
            expr = signal.Definition?.Accept(this, clock);
            writtenOut[(signal, clock)] = expr = expr?.Size <= LargestWrittenOut ? expr : null;
        }

        return expr;
    }
}
