using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Kernel;
using Lola.Generator.Emission;
using Lola.Generator.Naming;
using Lola.Generator.Settings;

namespace Lola.Testing.Monitors;

/// <summary>An instance of a generated class, driven through its public members.</summary>
internal sealed class CompiledMonitor
{
    private const BindingFlags Unwrapped = BindingFlags.DoNotWrapExceptions;

    private readonly object instance;
    private readonly Type type,
        inputType,
        verdictType;
    private readonly MethodInfo step;

    private CompiledMonitor(Specification specification, RuntimeChecks checks, Type type)
    {
        (Specification, Checks, this.type) = (specification, checks, type);
        (instance, Names) = (Activator.CreateInstance(type), new PublicNames(specification, type.Name));
        (inputType, verdictType) = (type.GetNestedType("Input"), type.GetNestedType("Verdict"));
        step = type.GetMethod("Step", [inputType.MakeByRefType()]);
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
        var assembly = CSharpCompiler.Load(
            requests.Select(
                (request, i) =>
                    MonitorWriter.Write(request.Specification, new MonitorOptions($"Monitor{i}") { RuntimeChecks = request.Checks })
            ),
            forNet8
        );
        return
        [
            .. requests.Select((request, i) => new CompiledMonitor(request.Specification, request.Checks, assembly.GetType($"Monitor{i}"))),
        ];
    }

    public static T Get<T>(object owner, string property) => (T)owner.GetType().GetProperty(property).GetValue(owner);

    public T Get<T>(string property) => Get<T>(instance, property);

    /// <summary>An output's leaves; null while it has no value.</summary>
    public Value[] Read(StreamDeclaration output) => Get<object>(Names.MemberOf(output)) is { } value ? [.. ClrValues.Leaves(value)] : null;

    public object Step(Value[] row) => step.Invoke(instance, Unwrapped, null, [Input(row)], null);

    public object[] Run(IEnumerable<Value[]> rows) => (object[])CallGeneric(nameof(RunAs), [inputType, verdictType], rows);

    public void Reset() => Call(nameof(Reset));

    public object Finish() => Call(nameof(Finish));

    /// <summary>The verdict; null if nothing was left to settle.</summary>
    public object TryFinishStep()
    {
        object[] verdict = [null];
        return (bool)Call(nameof(TryFinishStep), verdict) ? verdict[0] : null;
    }

    /// <summary>Attaches a handler to both events, and returns what detaches it.</summary>
    public Action Listen(Action<object> handler) =>
        (Action)CallGeneric(nameof(Attach), [type.GetNestedType("TriggerNotice")], "Triggered", handler)
        + (Action)CallGeneric(nameof(Attach), [type.GetNestedType("ViolationNotice")], "Violated", handler);

    /// <summary>Gives some true Bools a byte other than 1, as raw memory may.</summary>
    private static void Roughen(Span<byte> bools)
    {
        for (var i = 11; i < bools.Length; i += 23)
        {
            bools[i] *= 0xFE;
        }
    }

    private object Call(string method, params object[] arguments) =>
        type.GetMethod(method).Invoke(instance, Unwrapped, null, arguments, null);

    private object CallGeneric(string method, Type[] types, params object[] arguments) =>
        typeof(CompiledMonitor)
            .GetMethod(method, BindingFlags.NonPublic | BindingFlags.Instance)
            .MakeGenericMethod(types)
            .Invoke(this, Unwrapped, null, arguments, null);

    private object Input(Value[] row)
    {
        var (input, leaves) = (Activator.CreateInstance(inputType), new Queue<Value>(row));
        foreach (var field in Specification.Inputs.Select(stream => inputType.GetField(Names.MemberOf(stream))))
        {
            field.SetValue(input, ClrValues.Build(field.FieldType, leaves));
        }

        return input;
    }

    private object[] RunAs<TInput, TVerdict>(IEnumerable<Value[]> rows)
    {
        var inputs = rows.Select(Input).Cast<TInput>().ToArray();
        if (Specification.Inputs.Count > 0 && Specification.Inputs.All(input => input.Type.Scalar == ScalarType.Bool))
        {
            Roughen(
                MemoryMarshal.CreateSpan(
                    ref Unsafe.As<TInput, byte>(ref MemoryMarshal.GetArrayDataReference(inputs)),
                    inputs.Length * Unsafe.SizeOf<TInput>()
                )
            );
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
