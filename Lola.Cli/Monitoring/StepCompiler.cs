using System.Reflection.Emit;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Compiles a run of computations to one method, which stores their values and gives their notices.</summary>
internal sealed class StepCompiler
{
    private readonly StepCode code = new();
    private readonly SignalStore store;
    private readonly NoticeList notices;
    private readonly ExpressionEmitter expressions;

    private StepCompiler(SignalStore store, NoticeList notices)
    {
        this.store = store;
        this.notices = notices;
        expressions = new ExpressionEmitter(code, store);
    }

    public static StepPart Compile(IReadOnlyList<Computation> computations, SignalStore store, NoticeList notices) =>
        new StepCompiler(store, notices).Compile(computations);

    private StepPart Compile(IReadOnlyList<Computation> computations)
    {
        for (var next = 0; next < computations.Count; )
        {
            // Neighbours share the test of whether the step computes them.
            var leader = computations[next].Declaration;
            var skip = code.IL.DefineLabel();
            store.EmitGuard(code, leader, skip);
            for (; next < computations.Count && store.RunTogether(leader, computations[next].Declaration); next++)
            {
                Compute(computations[next]);
            }

            code.IL.MarkLabel(skip);
        }

        return code.Finish();
    }

    private void Compute(Computation computation)
    {
        if (computation.Signal is { } signal)
        {
            Compute(signal);
        }
        else
        {
            Watch((ConditionDeclaration)computation.Declaration);
        }

        expressions.OnFault(() => Notify(computation.Declaration, NoticeKind.Fault));
    }

    private void Compute(Signal signal)
    {
        if (signal.Definition is { } definition)
        {
            store.EmitCurrentAddress(code, signal);
            code.Store(signal.Type, () => expressions.Push(definition));
        }
        else
        {
            CheckInput(signal);
        }

        store.EmitRemember(code, signal);
    }

    private void CheckInput(Signal input)
    {
        if (input.Type.IsFloat())
        {
            expressions.PushCurrent(input);
            code.IL.Call(double.IsFinite);
            code.When(false, () => Notify(input.Stream, NoticeKind.Assumption));
        }
        else if (input.Declared.Shape == TypeShape.Enum)
        {
            code.PushObject(input.Declared.Members.Select(member => (long)member.Value).ToHashSet());
            expressions.PushCurrent(input);
            code.Call<HashSet<long>>(nameof(HashSet<>.Contains));
            code.When(false, () => Notify(input.Stream, NoticeKind.Assumption));
        }
    }

    private void Watch(ConditionDeclaration declaration)
    {
        expressions.Push(declaration.Condition);
        code.When(Notice.RaisedBy(declaration), () =>
        {
            foreach (var shown in declaration.Template?.Values ?? [])
            {
                code.PushObject(notices);
                expressions.Push(shown.Value);
                code.ToBits(shown.Value.Type);
                code.Call<NoticeList>(nameof(NoticeList.AddMessageValue));
            }

            Notify(declaration, Notice.KindOf(declaration));
        });
    }

    private void Notify(Declaration declaration, NoticeKind kind)
    {
        code.PushObject(notices);
        code.IL.Emit(OpCodes.Ldc_I4, declaration.Index);
        code.IL.Emit(OpCodes.Ldc_I4, (int)kind);
        code.PushPosition();
        code.Call<NoticeList>(nameof(NoticeList.Add));
    }
}
