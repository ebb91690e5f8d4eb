using System.Reflection.Emit;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Computes some declarations at step <paramref name="step"/>, when the trace has <paramref name="length"/> positions so far.</summary>
internal delegate void StepPart(long step, long length);

/// <summary>Compiles the declarations of bounded delay to IL that reads and writes the signals' rings.</summary>
internal sealed class StepCompiler
{
    // The JIT's time grows faster than a method's size, and it stops optimising large ones.
    private const int WeightPerPart = 600;

    // One declaration of a hundred thousand terms overflows the JIT's stack.
    private const int HeaviestCompiled = 5_000;

    private const int WidestUnrolledRange = 8;

    private readonly Ring[] rings;
    private readonly Context context;
    private readonly DynamicMethod method = new(
        "Step",
        null,
        [typeof(Context), typeof(long), typeof(long)],
        typeof(StepCompiler).Module,
        skipVisibility: true
    );
    private readonly ILGenerator il;
    private readonly LocalBuilder position;
    private readonly LocalBuilder faulted;
    private bool mayFault;

    private StepCompiler(Ring[] rings, Context context)
    {
        (this.rings, this.context, il) = (rings, context, method.GetILGenerator());
        (position, faulted) = (il.DeclareLocal(typeof(long)), il.DeclareLocal(typeof(bool)));
    }

    /// <summary>The parts of a step, to be called in order. The caller keeps the rings alive.</summary>
    public static StepPart[] Compile(Schedule schedule, Ring[] rings, NoticeList notices)
    {
        var context = new Context(notices, []);
        var parts = new List<StepPart>();
        var weights = schedule.Order.Select(WeightOf).ToArray();
        for (var next = 0; next < weights.Length; )
        {
            if (weights[next] > HeaviestCompiled)
            {
                parts.Add(new InterpretedPart(schedule, schedule.Order[next++], rings, notices).Step);
                continue;
            }

            var part = new List<Declaration>();
            for (
                var weight = 0;
                weight < WeightPerPart && next < weights.Length && weights[next] <= HeaviestCompiled;
                weight += weights[next++]
            )
            {
                part.Add(schedule.Order[next]);
            }

            parts.Add(new StepCompiler(rings, context).Compile(schedule, part));
        }

        return [.. parts];
    }

    private static int WeightOf(Declaration declaration) =>
        3 + declaration.Expressions.SelectMany(expr => expr.Descendants()).Sum(expr => expr is Fold ? 3 * WidestUnrolledRange : 1);

    private static void Notify(Context context, int declaration, NoticeKind kind, long position) =>
        context.Notices.Add(declaration, kind, position);

    private static bool SlideWindow(Context context, int window, long position, long length) =>
        context.Windows[window].Slide(position, length);

    private static long FoldWindow(long fallback, Context context, int window) => context.Windows[window].Result(fallback);

    private static Expr Unroll(Fold fold)
    {
        var terms = Enumerable
            .Range(fold.From, fold.To - fold.From + 1)
            .Select(Expr (offset) => new Access(fold.Signal, offset, fold.Default, fold.Span))
            .ToList();
        Expr Join(Operator op, Expr left, Expr right) => new Operation(op, fold.Type, fold.Span, left, right);
        return fold.Operator.IsComparison()
            ? terms
                .Zip(terms.Skip(1), (left, right) => Join(fold.Operator, left, right))
                .Aggregate((left, right) => Join(Operator.And, left, right))
            : terms.Aggregate((left, right) => Join(fold.Operator, left, right));
    }

    private StepPart Compile(Schedule schedule, List<Declaration> declarations)
    {
        for (var next = 0; next < declarations.Count; )
        {
            // Neighbours of one delay share the test that their position exists.
            var (delay, absent) = (schedule.DelayOf(declarations[next])!.Value, il.DefineLabel());
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldc_I8, (long)delay);
            il.Emit(OpCodes.Sub);
            il.Emit(OpCodes.Stloc, position);
            JumpUnlessPresent(0, absent);
            for (; next < declarations.Count && schedule.DelayOf(declarations[next]) == delay; next++)
            {
                Compute(declarations[next]);
            }

            il.MarkLabel(absent);
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<StepPart>(context);
    }

    private void Compute(Declaration declaration)
    {
        switch (declaration)
        {
            case StreamDeclaration { IsInput: true } input:
                CheckFinite(input);
                break;
            case StreamDeclaration output:
                foreach (var signal in output.Signals)
                {
                    Store(signal);
                }

                break;
            default:
                Push(declaration.Expressions.Single());
                NotifyIf(declaration is Trigger, declaration, Notice.KindOf(declaration));
                break;
        }

        if (mayFault)
        {
            il.Emit(OpCodes.Ldloc, faulted);
            NotifyIf(true, declaration, NoticeKind.Fault);
            il.Emit(OpCodes.Ldc_I4_0);
            il.Emit(OpCodes.Stloc, faulted);
            mayFault = false;
        }
    }

    private void CheckFinite(StreamDeclaration input)
    {
        if (input.Signals.Any(signal => signal.Type.IsFloat()))
        {
            il.Emit(OpCodes.Ldc_I4_1);
            foreach (var signal in input.Signals.Where(signal => signal.Type.IsFloat()))
            {
                Load(signal, 0);
                il.Call(double.IsFinite);
                il.Emit(OpCodes.And);
            }

            NotifyIf(false, input, NoticeKind.Assumption);
        }
    }

    private void NotifyIf(bool value, Declaration declaration, NoticeKind kind)
    {
        var quiet = il.DefineLabel();
        il.Emit(value ? OpCodes.Brfalse : OpCodes.Brtrue, quiet);
        PushContext(declaration.Index);
        il.Emit(OpCodes.Ldc_I4, (int)kind);
        il.Emit(OpCodes.Ldloc, position);
        il.Call(Notify);
        il.MarkLabel(quiet);
    }

    private void Push(Expr expr)
    {
        switch (expr)
        {
            case Literal literal:
                PushConstant(literal.Value);
                break;
            case Access { Offset: 0 } access:
                Load(access.Signal, 0);
                break;
            case Access access:
                Choose(
                    absent => JumpUnlessPresent(access.Offset, absent),
                    () => Load(access.Signal, access.Offset),
                    () => Push(access.Default!)
                );
                break;
            case Fold fold when fold.To - fold.From < WidestUnrolledRange && fold.Default!.Size == 1:
                Push(Unroll(fold));
                break;
            case Fold fold:
                PushWindow(fold);
                break;
            default:
                PushOperation((Operation)expr);
                break;
        }
    }

    private void PushOperation(Operation operation)
    {
        var (op, operands) = (operation.Operator, operation.Children);
        if (op is Operator.If or Operator.And or Operator.Or or Operator.Implies)
        {
            Push(operands[0]);
            Choose(
                otherwise => il.Emit(op == Operator.Or ? OpCodes.Brtrue : OpCodes.Brfalse, otherwise),
                () => Push(operands[1]),
                () => Push(op == Operator.If ? operands[2] : new Literal(Value.Bool(op != Operator.And)))
            );
            return;
        }

        foreach (var operand in operands)
        {
            Push(operand);
        }

        if (op.Divides() && operands[1] is not Literal { Value.IsZero: false })
        {
            mayFault = true;
            il.Emit(OpCodes.Dup);
            PushConstant(Value.Zero(operation.Type));
            il.Emit(OpCodes.Ceq);
            il.Emit(OpCodes.Ldloc, faulted);
            il.Emit(OpCodes.Or);
            il.Emit(OpCodes.Stloc, faulted);
        }

        il.Apply(op, operands[0].Type, operation.Type);
    }

    private void PushWindow(Fold fold)
    {
        var (window, type) = (context.Windows.Count, fold.Signal.Type);
        context.Windows.Add(WideFold.Over(fold, rings[fold.Signal.Index]));
        PushContext(window);
        il.Emit(OpCodes.Ldloc, position);
        il.Emit(OpCodes.Ldarg_2);
        il.Call(SlideWindow);
        Choose(unneeded => il.Emit(OpCodes.Brfalse, unneeded), () => Push(fold.Default!), () => PushConstant(Value.Zero(type)));
        if (type.IsFloat())
        {
            il.Call(BitConverter.DoubleToInt64Bits);
        }
        else
        {
            il.Emit(OpCodes.Conv_I8);
        }

        PushContext(window);
        il.Call(FoldWindow);
        if (fold.Type.IsFloat())
        {
            il.Call(BitConverter.Int64BitsToDouble);
        }
        else if (fold.Type == ScalarType.Bool)
        {
            il.Emit(OpCodes.Conv_I4);
        }
    }

    private void Choose(Action<Label> jumpToSecond, Action first, Action second)
    {
        var (otherwise, end) = (il.DefineLabel(), il.DefineLabel());
        jumpToSecond(otherwise);
        first();
        il.Emit(OpCodes.Br, end);
        il.MarkLabel(otherwise);
        second();
        il.MarkLabel(end);
    }

    // Compared as unsigned, a position before the start is also past the end.
    private void JumpUnlessPresent(int offset, Label absent)
    {
        PushPosition(offset);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Bge_Un, absent);
    }

    private void PushConstant(Value value)
    {
        if (value.Type == ScalarType.Bool)
        {
            il.Emit(OpCodes.Ldc_I4, (int)value.Bits);
        }
        else if (value.Type.IsFloat())
        {
            il.Emit(OpCodes.Ldc_R8, value.AsDouble);
        }
        else
        {
            il.Emit(OpCodes.Ldc_I8, value.Bits);
        }
    }

    private void PushContext(int index)
    {
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, index);
    }

    private void PushPosition(int offset)
    {
        il.Emit(OpCodes.Ldloc, position);
        il.Emit(OpCodes.Ldc_I8, (long)offset);
        il.Emit(OpCodes.Add);
    }

    private void Load(Signal signal, int offset)
    {
        PushSlotAddress(signal, offset);
        il.Emit(signal.Type.IsFloat() ? OpCodes.Ldind_R8 : OpCodes.Ldind_I8);
        if (signal.Type == ScalarType.Bool)
        {
            il.Emit(OpCodes.Conv_I4);
        }
    }

    private void Store(Signal signal)
    {
        PushSlotAddress(signal, 0);
        Push(signal.Definition!);
        if (signal.Type == ScalarType.Bool)
        {
            il.Emit(OpCodes.Conv_I8);
        }

        il.Emit(signal.Type.IsFloat() ? OpCodes.Stind_R8 : OpCodes.Stind_I8);
    }

    // The mask keeps the address inside the ring, whatever the position is.
    private void PushSlotAddress(Signal signal, int offset)
    {
        var ring = rings[signal.Index];
        PushPosition(offset);
        PushField(ring.Mask, ring.HeaderAddress + sizeof(long));
        il.Emit(OpCodes.And);
        il.Emit(OpCodes.Ldc_I4_3);
        il.Emit(OpCodes.Shl);
        PushField(ring.Address, ring.HeaderAddress);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Conv_U);
    }

    private void PushField(long fixedValue, long? address)
    {
        il.Emit(OpCodes.Ldc_I8, address ?? fixedValue);
        if (address is not null)
        {
            il.Emit(OpCodes.Conv_U);
            il.Emit(OpCodes.Ldind_I8);
        }
    }

    /// <summary>The objects that compiled code reaches through its first argument.</summary>
    private sealed record Context(NoticeList Notices, List<WideFold> Windows);
}
