using Lola.Core.Kernel;

namespace Lola.Generator.Naming;

/// <summary>
/// The names that users' code sees. Where two want one name, the reserved names come first, then streams
/// in declaration order, then the members that describe them.
/// </summary>
internal sealed class PublicNames
{
    private readonly Dictionary<Declaration, string> members = [];
    private readonly Dictionary<Declaration, string> parameters = [];
    private readonly Dictionary<Declaration, string> delays = [];
    private readonly Dictionary<Declaration, string> positions = [];

    public PublicNames(Specification specification, string className)
    {
        Class = new NamePool([.. ReservedNames.OfClass, className]);
        var fields = new NamePool(ReservedNames.OfInput);
        foreach (var input in specification.Inputs)
        {
            members[input] = fields.Claim(Identifiers.Pascal(input.Name));
            parameters[input] = Locals.Claim(Identifiers.Camel(input.Name));
        }

        foreach (var output in specification.Outputs)
        {
            members[output] = Class.Claim(Identifiers.Pascal(output.Name));
        }

        (EventCount, IsFinished) = (Class.Claim(nameof(EventCount)), Class.Claim(nameof(IsFinished)));
        (MaxDelay, StateSizeInBytes) = (Class.Claim(nameof(MaxDelay)), Class.Claim(nameof(StateSizeInBytes)));
        NameTriggers(specification.Triggers);
        NameDelays(specification);
    }

    /// <summary>The class's members, from which the private ones take what is left.</summary>
    public NamePool Class { get; }

    public NamePool Verdict { get; } = new(ReservedNames.OfVerdict);

    /// <summary>The parameters of <c>Step</c>, which its locals must avoid.</summary>
    public NamePool Locals { get; } = new([]);

    public string EventCount { get; }

    public string IsFinished { get; }

    public string MaxDelay { get; }

    public string StateSizeInBytes { get; }

    /// <summary>An input's field in <c>Input</c>, an output's property, or a trigger's property in <c>Verdict</c>.</summary>
    public string MemberOf(Declaration declaration) => members[declaration];

    public string ParameterOf(StreamDeclaration input) => parameters[input];

    /// <summary>The constant for a delayed output or trigger. Null without a delay, and for a trigger that shares its stream's.</summary>
    public string? DelayOf(Declaration declaration) => delays.TryGetValue(declaration, out var name) ? name : null;

    public string PositionOf(StreamDeclaration delayedOutput) => positions[delayedOutput];

    private static StreamDeclaration? StreamOf(Trigger trigger) =>
        trigger.Condition is Access { Offset: 0, Signal.Stream: { Type.Scalar: not null } stream } ? stream : null;

    private void NameTriggers(IReadOnlyList<Trigger> triggers)
    {
        foreach (var trigger in triggers.Where(trigger => trigger.Id is not null))
        {
            members[trigger] = Verdict.Claim(Identifiers.Pascal(trigger.Id!));
        }

        var named = new HashSet<StreamDeclaration>();
        foreach (var trigger in triggers.Where(trigger => trigger.Id is null))
        {
            if (StreamOf(trigger) is { } stream && named.Add(stream))
            {
                members[trigger] = Verdict.Claim(Identifiers.Pascal(stream.Name));
            }
        }

        foreach (var trigger in triggers.Where(trigger => !members.ContainsKey(trigger)))
        {
            members[trigger] = Verdict.Claim($"Trigger{trigger.Number}");
        }
    }

    private void NameDelays(Specification specification)
    {
        bool IsDelayed(Declaration declaration) => specification.Schedule.DelayOf(declaration) > 0;

        foreach (var output in specification.Outputs.Where(IsDelayed))
        {
            delays[output] = Class.Claim(members[output] + "Delay");
            positions[output] = Class.Claim(members[output] + "Position");
        }

        foreach (var trigger in specification.Triggers.Where(IsDelayed))
        {
            if (StreamOf(trigger) is not { } stream || members[stream] != members[trigger])
            {
                delays[trigger] = Class.Claim(members[trigger] + "Delay");
            }
        }
    }
}
