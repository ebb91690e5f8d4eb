using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Witnesses;

/// <summary>An expression at one position of a run.</summary>
internal readonly record struct Occurrence(Expr Expr, int Position);

/// <summary>Follows a value of a run back to the values that it came from.</summary>
/// <param name="run">Gives the values.</param>
/// <param name="exists">Whether the run has a position.</param>
internal sealed class Causes(ExpressionEvaluator run, Func<int, bool> exists) : IExprVisitor<int, IEnumerable<Occurrence>>
{
    private const int MostOccurrences = 200_000;

    // One node for each signal, since occurrences compare by reference.
    private readonly Dictionary<Signal, Access> presentValues = [];

    public Causes(Evaluator run)
        : this(run, position => position >= 0 && position < run.Trace.Length) { }

    /// <summary>Whether to leave out operands that did not decide the result, such as the true ones of a false <c>and</c>.</summary>
    public bool OnlyDecisive { get; init; }

    /// <summary>Where outputs come from their definitions. Elsewhere their values are given, and have no causes.</summary>
    public Func<int, bool> IsComputed { get; init; } = _ => true;

    /// <summary>The occurrence itself and its causes, nearest first. A signal's value is an access at offset 0.</summary>
    public IEnumerable<Occurrence> Of(Occurrence effect)
    {
        var seen = new HashSet<Occurrence> { effect };
        var pending = new Queue<Occurrence>([effect]);
        for (var count = 0; count < MostOccurrences && pending.TryDequeue(out var next); count++)
        {
            yield return next;
            foreach (var cause in next.Expr.Accept(this, next.Position).Where(seen.Add))
            {
                pending.Enqueue(cause);
            }
        }
    }

    public Value ValueOf(Occurrence occurrence) => run.Evaluate(occurrence.Expr, occurrence.Position);

    public IEnumerable<Occurrence> Visit(Literal literal, int position) => [];

    public IEnumerable<Occurrence> Visit(Operation operation, int position)
    {
        var operands = operation.Children.Select(child => new Occurrence(child, position)).ToList();
        return operation.Operator == Operator.If
            ? [operands[0], operands[ValueOf(operands[0]).AsBool ? 1 : 2]]
            : Select(operation.Operator, new Occurrence(operation, position), operands);
    }

    public IEnumerable<Occurrence> Visit(Access access, int position)
    {
        if (access.Offset != 0)
        {
            return [Element(access, access.Offset, position)];
        }

        if (access.Signal.Definition is not { } definition || !IsComputed(position))
        {
            return [];
        }

        // A window's machinery would only lead to the same values by a longer way.
        return access.Signal.Stream.Window is { Length: { } length } window
            ? Latest(window.Target, length, position)
            : [new Occurrence(definition, position)];
    }

    public IEnumerable<Occurrence> Visit(Fold fold, int position)
    {
        var elements = Enumerable.Range(fold.From, fold.To - fold.From + 1).Select(offset => Element(fold, offset, position));
        return Select(fold.Operator, new Occurrence(fold, position), [.. elements.Distinct()]);
    }

    public IEnumerable<Occurrence> Visit(Recall recall, int position)
    {
        var distance = new Occurrence(recall.Distance, position);
        return [distance, Element(recall, -(int)ValueOf(distance).Bits, position)];
    }

    public IEnumerable<Occurrence> Visit(Rank rank, int position) =>
        Latest(rank.Signal, (int)run.Evaluate(rank.Count, position).Bits, position);

    private IEnumerable<Occurrence> Select(Operator op, Occurrence result, List<Occurrence> operands)
    {
        var decisive = OnlyDecisive ? Decisive(op, ValueOf(result), operands).ToList() : [];
        return decisive.Count > 0 ? decisive : operands;
    }

    // None where all operands share in the result.
    private IEnumerable<Occurrence> Decisive(Operator op, Value result, List<Occurrence> operands)
    {
        var isBool = result.Type == ScalarType.Bool;
        var isFalseAnd = isBool && op is Operator.And or Operator.BitAnd && !result.AsBool;
        var isTrueOr = isBool && op is Operator.Or or Operator.BitOr && result.AsBool;
        if (isFalseAnd || isTrueOr || op is Operator.Min or Operator.Max)
        {
            return operands.Where(operand => ValueOf(operand) == result).Take(1);
        }

        if (op == Operator.Implies && result.AsBool)
        {
            return [operands[ValueOf(operands[0]).AsBool ? 1 : 0]];
        }

        return op == Operator.Add ? operands.Where(operand => !ValueOf(operand).IsZero) : [];
    }

    private IEnumerable<Occurrence> Latest(Signal signal, int count, int position) =>
        Enumerable.Range(0, count).Select(age => position - age).TakeWhile(exists).Select(at => ValueAt(signal, at));

    private Occurrence Element(Read read, int offset, int position) =>
        exists(position + offset) ? ValueAt(read.Signal, position + offset) : new Occurrence(read.Default!, position);

    private Occurrence ValueAt(Signal signal, int position)
    {
        if (!presentValues.TryGetValue(signal, out var access))
        {
            access = Exprs.Now(signal);
            presentValues[signal] = access;
        }

        return new Occurrence(access, position);
    }
}
