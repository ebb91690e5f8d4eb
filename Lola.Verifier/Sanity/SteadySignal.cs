using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Sanity;

/// <summary>A signal that had one value all through some runs. Both zeros count as one.</summary>
internal sealed record SteadySignal(Signal Signal, Value Value)
{
    /// <summary>That the signal is neither above nor below the value. NaN passes.</summary>
    public Expr Stays { get; } = Exprs.Not(Differs(Signal, Exprs.AsWritten(Value)));

    public static List<SteadySignal> Among(IEnumerable<Signal> signals, IReadOnlyList<Evaluator> runs) =>
        [
            .. from signal in signals
            let value = QuickChecks.OnlyValue(Exprs.Now(signal), runs)
            where value is not null
            select new SteadySignal(signal, value.Value),
        ];

    private static Operation Differs(Signal signal, Literal value)
    {
        Operation Is(Operator op) => Exprs.Test(Exprs.Now(signal), op, value);
        return signal.Type == ScalarType.Bool ? Is(Operator.NotEqual) : Exprs.Test(Is(Operator.Less), Operator.Or, Is(Operator.Greater));
    }
}
