using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>
/// The values of a synchronous kernel on a whole trace. It knows nothing of delays or buffers,
/// and computes each value when it is first asked for.
/// </summary>
internal sealed class Evaluator : ExpressionEvaluator
{
    private readonly Value?[]?[] columns;
    private readonly DemandOrder order;

    public Evaluator(Specification specification, Trace trace)
    {
        Specification = specification;
        Trace = trace;
        columns = new Value?[specification.Signals.Count][];
        for (var column = 0; column < specification.InputSignals.Count; column++)
        {
            var values = Column(specification.InputSignals[column]);
            for (var position = 0; position < trace.Length; position++)
            {
                values[position] = trace.Rows[position][column];
            }
        }

        order = new DemandOrder((signal, position) => Has(position) && Column(signal)[position] is null, Compute);
    }

    public Specification Specification { get; }

    public Trace Trace { get; }

    public Value this[Signal signal, int position] => Lookup(signal, position);

    public bool Holds(Expr condition, int position) => Evaluate(condition, position).AsBool;

    /// <summary>The positions at which a trigger fires.</summary>
    public IEnumerable<int> Firings(Trigger trigger) =>
        Enumerable.Range(0, Trace.Length).Where(position => Holds(trigger.Condition, position)).Take(trigger.Once ? 1 : Trace.Length);

    /// <summary>The positions at which an assumption or assertion is false.</summary>
    public IEnumerable<int> Violations(Check check) =>
        Enumerable.Range(0, Trace.Length).Where(position => !Holds(check.Condition, position));

    /// <summary>Whether a declaration's own expressions divide by zero at a position.</summary>
    public bool Faults(Declaration declaration, int position)
    {
        Faulted = false;
        foreach (var expr in declaration.Expressions)
        {
            Evaluate(expr, position);
        }

        return Faulted;
    }

    protected override bool Has(long position) => position >= 0 && position < Trace.Length;

    protected override Value Lookup(Signal signal, long position)
    {
        order.Require(signal, (int)position);
        return Column(signal)[position]!.Value;
    }

    private Value?[] Column(Signal signal) => columns[signal.Index] ??= new Value?[Trace.Length];

    private void Compute(Signal signal, int position)
    {
        // A fault belongs to the stream that divides, not to the reader that happened to ask first.
        var readerFaulted = Faulted;
        Column(signal)[position] = Evaluate(signal.Definition!, position);
        Faulted = readerFaulted;
    }
}
