using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The <see cref="StepPart"/> of one declaration that is too large to compile.</summary>
internal sealed class InterpretedPart(Schedule schedule, Declaration declaration, Ring[] rings, NoticeList notices) : ExpressionEvaluator
{
    private readonly int delay = schedule.DelayOf(declaration)!.Value;
    private long known;

    public void Step(long step, long length)
    {
        var position = step - delay;
        (known, Faulted) = (length, false);
        if (!Has(position))
        {
            return;
        }

        if (declaration is StreamDeclaration output)
        {
            foreach (var signal in output.Signals)
            {
                rings[signal.Index][position] = Evaluate(signal.Definition!, position).Bits;
            }
        }
        else if (Evaluate(declaration.Expressions.Single(), position).AsBool == (declaration is Trigger))
        {
            notices.Add(declaration.Index, Notice.KindOf(declaration), position);
        }

        if (Faulted)
        {
            notices.Add(declaration.Index, NoticeKind.Fault, position);
        }
    }

    protected override bool Has(long position) => position >= 0 && position < known;

    protected override Value Lookup(Signal signal, long position) => Ring.ValueOf(signal.Type, rings[signal.Index][position]);
}
