using System.Reflection.Emit;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Writes the code that leaves an expression's value on the stack. A visit says whether its own node may divide by zero.</summary>
internal sealed class ExpressionEmitter(StepCode code, SignalStore store) : IExprVisitor<bool>
{
    public const int WidestUnrolledRange = 8;

    private readonly ILGenerator il = code.IL;
    private readonly LocalBuilder faulted = code.IL.DeclareLocal(typeof(bool));
    private bool mayHaveFaulted;

    public void Push(Expr expr)
    {
        var mayFault = expr.Accept(this);
        mayHaveFaulted |= mayFault;
    }

    public void PushCurrent(Signal signal)
    {
        store.EmitCurrentAddress(code, signal);
        code.Load(signal.Type);
    }

    /// <summary>Runs <paramref name="report"/> if the code since the last call has divided by zero.</summary>
    public void OnFault(Action report)
    {
        if (mayHaveFaulted)
        {
            il.Emit(OpCodes.Ldloc, faulted);
            code.When(true, report);
            il.Emit(OpCodes.Ldc_I4_0);
            il.Emit(OpCodes.Stloc, faulted);
            mayHaveFaulted = false;
        }
    }

    public bool Visit(Literal literal)
    {
        code.Push(literal.Value);
        return false;
    }

    public bool Visit(Operation operation)
    {
        var op = operation.Operator;
        var operands = operation.Children;
        if (op.Facts().IsLazy)
        {
            Push(operands[0]);
            var otherwise = op == Operator.If ? operands[2] : new Literal(Value.Bool(op != Operator.And));
            code.Choose(op == Operator.Or ? OpCodes.Brtrue : OpCodes.Brfalse, () => Push(operands[1]), () => Push(otherwise));
            return false;
        }

        foreach (var operand in operands)
        {
            Push(operand);
        }

        var mayFault = op.Divides() && operands[1] is not Literal { Value.IsZero: false };
        if (mayFault)
        {
            NoteZeroDivisor(operation.Type);
        }

        il.Apply(op, operands[0].Type, operation.Type);
        return mayFault;
    }

    public bool Visit(Access access)
    {
        if (access.Offset == 0)
        {
            PushCurrent(access.Signal);
            return false;
        }

        PushShifted(access, () =>
        {
            store.EmitIndex(code, access.Signal);
            code.Push(access.Offset);
            il.Emit(OpCodes.Add);
        });
        return false;
    }

    public bool Visit(Recall recall)
    {
        var index = il.DeclareLocal(typeof(long));
        store.EmitIndex(code, recall.Signal);
        Push(recall.Distance);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Stloc, index);
        PushShifted(recall, () => il.Emit(OpCodes.Ldloc, index));
        return false;
    }

    public bool Visit(Fold fold)
    {
        if (fold.To - fold.From < WidestUnrolledRange && fold.Default!.Size == 1)
        {
            Push(Unroll(fold));
            return false;
        }

        var wide = WideFold.Over(fold, store.HistoryOf(fold.Signal));
        code.PushObject(wide);
        il.Emit(OpCodes.Dup);
        store.EmitIndex(code, fold.Signal);
        code.PushLength();
        code.Call<WideFold>(nameof(WideFold.Slide));
        code.Choose(OpCodes.Brfalse, () => Push(fold.Default!), () => code.Push(Value.Zero(fold.Signal.Type)));
        code.ToBits(fold.Signal.Type);
        code.Call<WideFold>(nameof(WideFold.Result));
        code.FromBits(fold.Type);
        return false;
    }

    public bool Visit(Rank rank)
    {
        code.PushObject(store.TreeOf(rank.Ranking));
        store.EmitNewest(code, rank.Signal);
        Push(rank.Count);
        Push(rank.Place);
        code.Call<RankTree>(nameof(RankTree.Select));
        code.FromBits(rank.Type);
        return false;
    }

    private static Expr Unroll(Fold fold)
    {
        var terms = Enumerable
            .Range(fold.From, fold.To - fold.From + 1)
            .Select(Expr (offset) => new Access(fold.Signal, offset, fold.Default, fold.Span))
            .ToList();
        Expr Join(Operator op, Expr left, Expr right) => new Operation(op, fold.Type, fold.Span, left, right);
        if (!fold.Operator.IsComparison())
        {
            return terms.Aggregate((left, right) => Join(fold.Operator, left, right));
        }

        var comparisons = terms.Zip(terms.Skip(1), (left, right) => Join(fold.Operator, left, right));
        return comparisons.Aggregate((left, right) => Join(Operator.And, left, right));
    }

    private void NoteZeroDivisor(ScalarType type)
    {
        il.Emit(OpCodes.Dup);
        code.Push(Value.Zero(type));
        il.Emit(OpCodes.Ceq);
        il.Emit(OpCodes.Ldloc, faulted);
        il.Emit(OpCodes.Or);
        il.Emit(OpCodes.Stloc, faulted);
    }

    // Compared as unsigned, an index before the start is also past the end.
    private void PushShifted(Read read, Action pushIndex)
    {
        pushIndex();
        code.PushLength();
        code.Choose(OpCodes.Bge_Un, PushFromHistory, () => Push(read.Default!));

        void PushFromHistory()
        {
            pushIndex();
            code.ToAddress(store.HistoryOf(read.Signal));
            code.Load(read.Type);
        }
    }
}
