using System.Collections.Immutable;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// Rewrites expressions of a timed kernel for a kernel without clocks, in which each step is a position.
/// The context is a list of clocks that hold wherever the expression's value is used.
/// </summary>
internal sealed class ClockRemoval(KernelBuilder kernel, StepLaws steps, TimedClaim claim) : IExprVisitor<ImmutableList<Signal>, Expr>
{
    /// <summary>A value further back is not followed through the steps.</summary>
    public const int FarthestKept = 64;

    private readonly Dictionary<Signal, Signal> fresh = [];
    private readonly Dictionary<Signal, ClockHistory> clocks = [];
    private readonly Dictionary<Signal, ValueHistory> values = [];
    private readonly Queue<Signal> undefined = [];
    private readonly List<Signal> clocksInOrder = InOrderOfEvaluation(claim);
    private readonly SignalNames names = new(claim.Specification);

    public ClockLogic Logic { get; } = new();

    /// <summary>The results of windows that are read, as signals of the timed kernel.</summary>
    public List<Signal> Windows { get; } = [];

    public IEnumerable<ClockHistory> Clocks => clocks.Values.Distinct();

    public IEnumerable<ValueHistory> Values => values.Values;

    /// <summary>For signals of the timed kernel, the model's that have their values in the steps of their clocks.</summary>
    public IReadOnlyDictionary<Signal, Signal> Counterparts => fresh;

    /// <summary>That a requirement holds in this step. It keeps its place in the text.</summary>
    public Operation Translate(Requirement requirement)
    {
        var condition = requirement.Condition.Accept(this, [requirement.Clock]);
        var applies = Exprs.Now(ClockOf(requirement.Clock).Flag);
        return new Operation(Operator.Implies, ScalarType.Bool, requirement.Condition.Span, applies, condition);
    }

    /// <summary>Defines the signals that have been asked for, and those that these ask for.</summary>
    public void Complete()
    {
        while (undefined.TryDequeue(out var signal))
        {
            fresh[signal].Definition = signal.Definition!.Accept(this, signal.Clock is { } clock ? [clock] : []);
        }
    }

    /// <summary>Clocks that hold in the same steps share their history.</summary>
    public ClockHistory ClockOf(Signal clock)
    {
        if (!clocks.TryGetValue(clock, out var history))
        {
            bool IsSame(Signal other) => Logic.Implies(clock, other) && Logic.Implies(other, clock);
            history = clocks.FirstOrDefault(known => IsSame(known.Key)).Value;

            // A later one may have a filter that reads this history, though its result does not depend on it.
            history ??= new ClockHistory(kernel, steps, Fresh(clocksInOrder.Find(IsSame) ?? clock), names.OfClock(clock));
            clocks[clock] = history;
        }

        return history;
    }

    public ValueHistory ValuesOf(Signal signal)
    {
        if (!values.TryGetValue(signal, out var history))
        {
            var clock = signal.Clock ?? throw new InvalidOperationException($"The past of {signal} is read, and it has no clock.");
            values[signal] = history = new ValueHistory(kernel, Fresh(signal), ClockOf(clock), names.Of(signal));
        }

        return history;
    }

    public Expr Visit(Literal literal, ImmutableList<Signal> context) => literal;

    public Expr Visit(Operation operation, ImmutableList<Signal> context)
    {
        var operands = operation.Children;
        if (AsHold(operation, context) is { } held)
        {
            return held;
        }

        // The second operand of these counts only where the first is true.
        var isGuarded = operation.Operator is Operator.If or Operator.And or Operator.Implies;
        var guarded = isGuarded ? context.AddRange(ClocksIn(operands[0])) : context;
        var translated = operands.Select((operand, index) => operand.Accept(this, index == 1 ? guarded : context));
        return new Operation(operation.Operator, operation.Type, operation.Span, [.. translated]);
    }

    public Expr Visit(Access access, ImmutableList<Signal> context)
    {
        if (access.Offset == 0)
        {
            return Latest(access.Signal, context).Expr;
        }

        var fallback = access.Default!.Accept(this, context);
        return (-access.Offset <= FarthestKept ? Earlier(access.Signal, -access.Offset, fallback) : Distant(access, fallback)).Expr;
    }

    public Expr Visit(Fold fold, ImmutableList<Signal> context)
    {
        var fallback = fold.Default!.Accept(this, context);
        if (-fold.From > FarthestKept)
        {
            var isStreak =
                fold.Operator is Operator.And or Operator.Or && (fold.To == -1 || (fold.To == 0 && HasValue(fold.Signal, context)));
            return isStreak ? AsStreak(fold, fallback).Expr : Exprs.Now(StandIn(fold));
        }

        Formula Present() =>
            HasValue(fold.Signal, context)
                ? Fresh(fold.Signal)
                : Formula.If(ClockOf(fold.Signal.Clock!).Flag, Fresh(fold.Signal), fallback);
        Formula Element(int offset) => offset == 0 ? Present() : Earlier(fold.Signal, -offset, fallback);
        var elements = Enumerable.Range(fold.From, fold.To - fold.From + 1).Select(Element).ToList();
        var folded = fold.Operator.IsComparison()
            ? Formula.All(elements.Zip(elements.Skip(1), (older, newer) => older.Apply(fold.Operator, newer)))
            : elements.Aggregate((older, newer) => older.Apply(fold.Operator, newer));
        return folded.Expr;
    }

    public Expr Visit(Recall recall, ImmutableList<Signal> context) => throw InMachinery();

    public Expr Visit(Rank rank, ImmutableList<Signal> context) => throw InMachinery();

    private static List<Signal> InOrderOfEvaluation(TimedClaim claim)
    {
        var used = claim.Streams().Select(stream => stream.Clock).OfType<Signal>().ToHashSet();
        var streams = claim.Specification.Schedule.Order.OfType<StreamDeclaration>();
        return [.. streams.SelectMany(stream => stream.Signals).Where(used.Contains)];
    }

    private static InvalidOperationException InMachinery() => new("A window's machinery is read by something that is no part of it.");

    private static HiddenRole? RoleOf(Signal signal) => signal.Stream.Origin?.Role;

    private static IEnumerable<Signal> ClocksIn(Expr condition) =>
        from conjunct in condition.Conjuncts()
        let signal = (conjunct as Access)?.Signal
        where conjunct is Access { Offset: 0, Signal.Clock: null }
        select signal;

    private bool HasValue(Signal signal, ImmutableList<Signal> context) =>
        signal.Clock is not { } clock || context.Exists(known => Logic.Implies(known, clock));

    // The form to which "hold" with a default is lowered.
    private Expr? AsHold(Operation operation, ImmutableList<Signal> context)
    {
        if (operation is not { Operator: Operator.If, Children: [Access { Offset: 0 } seen, Access { Offset: 0 } held, var fallback] })
        {
            return null;
        }

        if (RoleOf(seen.Signal) != HiddenRole.Seen || seen.Signal.Clock != held.Signal.Clock || Remembered(held.Signal) is not null)
        {
            return null;
        }

        return HasValue(held.Signal, context)
            ? Exprs.Now(Fresh(held.Signal))
            : ValuesOf(held.Signal).Latest(fallback.Accept(this, context)).Expr;
    }

    // Stamps and the flags that say "seen" are what a clock's history has anyway.
    private Signal? Remembered(Signal signal) =>
        RoleOf(signal) switch
        {
            HiddenRole.Seen => ClockOf(signal.Clock!).Seen,
            HiddenRole.Stamp => ClockOf(signal.Clock!).Stamp,
            _ => null,
        };

    private Formula Latest(Signal signal, ImmutableList<Signal> context)
    {
        if (Remembered(signal) is { } remembered)
        {
            return remembered;
        }

        return HasValue(signal, context) ? Fresh(signal) : ValuesOf(signal).Latest(Formula.Zero(signal.Type));
    }

    private Formula Earlier(Signal signal, int distance, Expr fallback) =>
        distance == 1 && fallback is Literal { Value.Bits: 0 } && Remembered(signal) is { } remembered
            ? Formula.Before(remembered)
            : ValuesOf(signal).Earlier(distance, fallback);

    // All that is known of it is that it is one of the signal's values.
    private Formula Distant(Access access, Expr fallback)
    {
        var history = ValuesOf(access.Signal);
        var exists = history.Clock.HeldBefore(-access.Offset);
        Formula value = StandIn(access);
        if (access.Type != ScalarType.Bool)
        {
            kernel.State(exists & (Formula)history.Lowest <= history.Highest, history.Lowest <= value & value <= history.Highest);
        }

        return Formula.If(exists, value, fallback);
    }

    // An "and" is true if no false value is among the latest, and no false default. An "or" is its mirror image.
    private Formula AsStreak(Fold fold, Expr fallback)
    {
        var history = ValuesOf(fold.Signal);
        var isAnd = fold.Operator == Operator.And;
        Formula At(Signal counter) => fold.To == 0 ? counter : Formula.Before(counter);
        var streak = At(history.Streak(isAnd));
        var defaultAgrees = isAnd ? fallback : !(Formula)fallback;
        var allAgree = streak >= fold.To - fold.From + 1 | (streak.Is(At(history.Clock.Total)) & defaultAgrees);
        return isAnd ? allAgree : !allAgree;
    }

    private Signal StandIn(Read read) =>
        kernel.Input(names.Of(read), new StreamType(read.Type), new OriginalValue(read, null, default), isStandIn: true);

    private Signal Fresh(Signal signal)
    {
        if (!fresh.TryGetValue(signal, out var counterpart))
        {
            fresh[signal] = counterpart = RoleOf(signal) == HiddenRole.Timing ? steps.Of(signal) : NewFresh(signal);
        }

        return counterpart;
    }

    private Signal NewFresh(Signal signal)
    {
        if (signal.Definition is null)
        {
            return NewInput(signal);
        }

        if (signal.Stream.Window is not null)
        {
            Windows.Add(signal);
            var result = new OriginalValue(Exprs.Now(signal), signal.Clock, Value.Zero(signal.Type));
            return kernel.Input(names.Of(signal), new StreamType(signal.Type), result, isStandIn: true);
        }

        undefined.Enqueue(signal);
        return RoleOf(signal) == HiddenRole.WindowPart ? throw InMachinery() : kernel.Declare(names.Of(signal), signal.Declared);
    }

    private Signal NewInput(Signal signal)
    {
        var bounds = InputBounds.Of(signal, claim.Assumed);
        var input = kernel.Input(signal.Name, signal.Declared, new OriginalValue(Exprs.Now(signal), signal.Clock, bounds.Filler));
        fresh[signal] = input;
        foreach (var comparison in bounds.Comparisons)
        {
            kernel.State(comparison.Accept(this, [signal.Clock!]));
        }

        return input;
    }
}
