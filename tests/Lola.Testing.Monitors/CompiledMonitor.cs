using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Generator.Emission;
using Lola.Generator.Naming;
using Lola.Generator.Settings;

namespace Lola.Testing.Monitors;

/// <summary>An instance of a generated class, driven through its public members. Times are nanoseconds, in whole ticks of a TimeSpan.</summary>
internal sealed class CompiledMonitor
{
    private readonly object instance;
    private readonly Type type;
    private readonly Type inputType;
    private readonly MethodInfo stepWithInput;
    private readonly MethodInfo stepWithParameters;

    private CompiledMonitor(Specification specification, RuntimeChecks checks, Type type)
    {
        Specification = specification;
        Checks = checks;
        Names = new PublicNames(specification, type.Name);
        this.type = type;
        instance = Activator.CreateInstance(type);
        inputType = type.GetNestedType("Input");
        stepWithInput = type.GetMethod("Step", [inputType.MakeByRefType()]);
        stepWithParameters = type.GetMethods().Single(method => method.Name == "Step" && method != stepWithInput);
    }

    private delegate void Batch<TInput, TVerdict>(ReadOnlySpan<TInput> inputs, Span<TVerdict> verdicts);

    public Specification Specification { get; }

    public RuntimeChecks Checks { get; }

    public PublicNames Names { get; }

    public static CompiledMonitor Of(Specification specification, RuntimeChecks checks = RuntimeChecks.All) =>
        Of([(specification, checks)])[0];

    /// <summary>One assembly for all, which is much faster than one for each.</summary>
    public static IReadOnlyList<CompiledMonitor> Of(
        IReadOnlyList<(Specification Specification, RuntimeChecks Checks)> requests,
        bool forNet8 = true
    )
    {
        var sources = requests.Select(
            (request, i) => MonitorWriter.Write(request.Specification, new MonitorOptions($"Monitor{i}") { RuntimeChecks = request.Checks })
        );
        var assembly = CSharpCompiler.Load(sources, forNet8);
        return
        [
            .. requests.Select((request, i) => new CompiledMonitor(request.Specification, request.Checks, assembly.GetType($"Monitor{i}"))),
        ];
    }

    public static T Get<T>(object owner, string property) => (T)SpanCalls.Invoke(owner.GetType().GetProperty(property).GetMethod, owner);

    /// <summary>The names of a verdict's properties that are true.</summary>
    public static SortedSet<string> TrueProperties(object verdict) =>
        [.. verdict.GetType().GetProperties().Where(property => (bool)property.GetValue(verdict)).Select(property => property.Name)];

    public T Get<T>(string property) => Get<T>(instance, property);

    /// <summary>An output's leaves; null while it has no value.</summary>
    public Value[] Read(StreamDeclaration output) =>
        Get<object>(Names.MemberOf(output)) is { } value and not Array { Length: 0 } ? [.. ClrValues.Leaves(value)] : null;

    public object Step(Value[] row) => Step(AsRow(row));

    public object Step(TimedRow row) => SpanCalls.Invoke(stepWithInput, instance, Input(row));

    public object StepWithParameters(Value[] row) => StepWithParameters(AsRow(row));

    public object StepWithParameters(TimedRow row) => CallWithRow(stepWithParameters, row, Specification.Inputs);

    /// <summary>Passes a row that has one input alone to that input's method.</summary>
    public object On(StreamDeclaration input, TimedRow row) => CallWithRow(type.GetMethod(Names.Timed.Methods[input]), row, [input]);

    public object[] Run(IEnumerable<Value[]> rows) => Run(rows.Select(AsRow));

    public object[] Run(IEnumerable<TimedRow> rows) =>
        (object[])CallGeneric(nameof(RunAs), [inputType, type.GetNestedType("Verdict")], rows);

    public void Reset() => Call(nameof(Reset));

    public object Finish() => Call(nameof(Finish));

    /// <summary>The verdict; null if nothing was left to settle.</summary>
    public object TryFinishStep()
    {
        object[] verdict = [null];
        return (bool)Call(nameof(TryFinishStep), verdict) ? verdict[0] : null;
    }

    public object AdvanceTo(long time) => Call(Names.Timed.AdvanceTo, new TimeSpan(time / 100));

    /// <summary>The verdict; null if no deadline was due.</summary>
    public object TryAdvance(long time)
    {
        object[] arguments = [new TimeSpan(time / 100), null];
        return (bool)Call(Names.Timed.TryAdvance, arguments) ? arguments[1] : null;
    }

    public byte[] Save()
    {
        var bytes = new byte[(int)type.GetField(Names.SavedStateSizeInBytes).GetValue(null)];
        return bytes[..(int)Call(Names.SaveState, bytes)];
    }

    public bool TryRestore(byte[] bytes) => (bool)Call(Names.TryRestoreState, bytes);

    /// <summary>Attaches a handler to both events, and returns what detaches it.</summary>
    public Action Listen(Action<object> handler) =>
        (Action)CallGeneric(nameof(Attach), [type.GetNestedType("TriggerNotice")], "Triggered", handler)
        + (Action)CallGeneric(nameof(Attach), [type.GetNestedType("ViolationNotice")], "Violated", handler);

    private static TimedRow AsRow(Value[] row) => new(0, Array.ConvertAll(row, value => (Value?)value));

    /// <summary>Gives some true Bools a byte other than 1, as raw memory may.</summary>
    private static void Roughen<TInput>(TInput[] inputs)
    {
        ref var first = ref Unsafe.As<TInput, byte>(ref MemoryMarshal.GetArrayDataReference(inputs));
        var bools = MemoryMarshal.CreateSpan(ref first, inputs.Length * Unsafe.SizeOf<TInput>());
        for (var i = 11; i < bools.Length; i += 23)
        {
            bools[i] *= 0xFE;
        }
    }

    private object Call(string method, params object[] arguments) => SpanCalls.Invoke(type.GetMethod(method), instance, arguments);

    private object CallGeneric(string method, Type[] types, params object[] arguments) =>
        SpanCalls.Invoke(
            typeof(CompiledMonitor).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Instance).MakeGenericMethod(types),
            this,
            arguments
        );

    private object CallWithRow(MethodInfo method, TimedRow row, IReadOnlyList<StreamDeclaration> inputs)
    {
        object[] time = Names.Timed is null ? [] : [new TimeSpan(row.Time / 100)];
        var cells = CellsOf(row);
        var values = inputs.Zip(method.GetParameters().Skip(time.Length), (input, parameter) =>
            Build(parameter.ParameterType, cells[input])
        );
        return SpanCalls.Invoke(method, instance, [.. time, .. values]);
    }

    private static object Build(Type target, Value?[] cells) =>
        cells[0] is null ? null : ClrValues.Build(target, new Queue<Value>(cells.Select(cell => cell.Value)));

    private Dictionary<StreamDeclaration, Value?[]> CellsOf(TimedRow row)
    {
        var cells = new Dictionary<StreamDeclaration, Value?[]>();
        var next = 0;
        foreach (var input in Specification.Inputs)
        {
            cells[input] = row.Values[next..(next += input.Signals.Count)];
        }

        return cells;
    }

    private object Input(TimedRow row)
    {
        var input = Activator.CreateInstance(inputType);
        foreach (var (stream, cells) in CellsOf(row))
        {
            var field = inputType.GetField(Names.MemberOf(stream));
            field.SetValue(input, Build(field.FieldType, cells));
        }

        if (Names.Timed is { } timed)
        {
            inputType.GetField(timed.TimeField).SetValue(input, new TimeSpan(row.Time / 100));
        }

        return input;
    }

    private object[] RunAs<TInput, TVerdict>(IEnumerable<TimedRow> rows)
    {
        var inputs = rows.Select(Input).Cast<TInput>().ToArray();
        if (Names.Timed is null && Specification.Inputs.All(input => input.Type.Scalar == ScalarType.Bool))
        {
            Roughen(inputs);
        }

        var verdicts = new TVerdict[inputs.Length];
        type.GetMethod("Run").CreateDelegate<Batch<TInput, TVerdict>>(instance)(inputs, verdicts);
        return [.. verdicts.Cast<object>()];
    }

    private Action Attach<TNotice>(string name, Action<object> handler)
    {
        Action<TNotice> typed = notice => handler(notice);
        type.GetEvent(name).AddEventHandler(instance, typed);
        return () => type.GetEvent(name).RemoveEventHandler(instance, typed);
    }
}
