using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.State;
using Lola.Generator.Steps;

namespace Lola.Generator.Timed;

/// <summary>The variables of timed steps: locals, or fields for the steps that are too large for one method.</summary>
internal sealed class TimedVariables
{
    private readonly MonitorPlan plan;
    private readonly Dictionary<Signal, string> names = [];
    private readonly Dictionary<StreamDeclaration, string> copies = [];

    public TimedVariables(MonitorPlan plan, bool areFields)
    {
        this.plan = plan;
        AreFields = areFields;
        Words = [.. Enumerable.Range(0, plan.Flags.WordCount).Select(word => Add(plan.Flags.Name("flags", word), plan.Flags.WordType))];
    }

    public bool AreFields { get; }

    /// <summary>The verdict's words while a step computes them.</summary>
    public IReadOnlyList<string> Words { get; }

    public string this[Signal signal] => names[signal];

    /// <summary>Makes sure that there are variables for some signals.</summary>
    /// <param name="now">The parameter with the step's time.</param>
    public void Include(IEnumerable<Signal> signals, string now)
    {
        foreach (var signal in signals.Where(signal => !names.ContainsKey(signal)))
        {
            var isParameter = !AreFields && signal == plan.Specification.Timing!.Now;
            names[signal] = isParameter ? now : Name(signal);
            if (signal.Stream is { IsInput: true, Type.Scalar: null } input && !copies.ContainsKey(input))
            {
                copies[input] = AreFields ? AddCopy(input) : plan.Names.ParameterOf(input);
            }
        }
    }

    /// <summary>The variable for the whole value of an input that has several scalars.</summary>
    public string CopyOf(StreamDeclaration input) => copies[input];

    /// <summary>The left side of a variable's first assignment.</summary>
    public string Declare(string variable, string type) => AreFields ? variable : $"{type} {variable}";

    private string Name(Signal signal)
    {
        var stream = signal.Stream;
        if (AreFields || stream is not { IsInput: true, IsHidden: false, Type.Scalar: not null })
        {
            return Add(Fields.StemOf(signal), signal.Type);
        }

        var needsNoConversion = stream.Type.Shape == TypeShape.Plain && signal.Type != ScalarType.Bool;
        return needsNoConversion ? plan.Names.ParameterOf(stream) : Add(Fields.StemOf(signal) + "Value", signal.Type);
    }

    private string Add(string stem, ScalarType type) =>
        AreFields ? plan.Fields.Add(stem, Value.Zero(type), Fields.PassedOn).Name : plan.Names.Locals.Claim(stem);

    private string AddCopy(StreamDeclaration input)
    {
        var name = plan.Fields.Claim(Identifiers.Camel(input.Name));
        plan.Fields.Add(new CompoundField($"{plan.Api.TypeOf(input.Type)} {name}", Fields.PassedOn, Fields.BytesOf(input.Signals)));
        return name;
    }
}
