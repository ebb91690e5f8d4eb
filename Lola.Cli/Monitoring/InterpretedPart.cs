using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The <see cref="StepPart"/> of one computation that is too large to compile.</summary>
internal sealed class InterpretedPart(Computation computation, SignalStore store, NoticeList notices) : ExpressionEvaluator
{
    private long known;

    public void Step(long step, long length)
    {
        var declaration = computation.Declaration;
        if (store.PositionOf(declaration, step, length) is not { } position)
        {
            return;
        }

        known = length;
        Faulted = false;
        if (computation.Signal is { } signal)
        {
            store.Current(signal, position) = Evaluate(signal.Definition!, position).Bits;
            store.Remember(signal, position);
        }
        else
        {
            Watch((ConditionDeclaration)declaration, position);
        }

        if (Faulted)
        {
            notices.Add(declaration.Index, NoticeKind.Fault, position);
        }
    }

    protected override bool Has(long position) => position >= 0 && position < known;

    protected override Value Lookup(Signal signal, long position) => Ring.ValueOf(signal.Type, store.Current(signal, position));

    protected override Value? Shifted(Signal signal, long position, int offset)
    {
        var index = store.IndexOf(signal, position) + offset;
        var exists = offset == 0 ? index == store.NewestOf(signal, position) : Has(index);
        return exists ? Ring.ValueOf(signal.Type, store.HistoryOf(signal)[index]) : null;
    }

    private void Watch(ConditionDeclaration declaration, long position)
    {
        if (Evaluate(declaration.Condition, position).AsBool == Notice.RaisedBy(declaration))
        {
            foreach (var shown in declaration.Template?.Values ?? [])
            {
                notices.AddMessageValue(Evaluate(shown.Value, position).Bits);
            }

            notices.Add(declaration.Index, Notice.KindOf(declaration), position);
        }
    }
}
