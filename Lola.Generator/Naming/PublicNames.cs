using Lola.Core.Kernel;

namespace Lola.Generator.Naming;

/// <summary>
/// The names that users' code sees. Where two want one name, the reserved names come first, then the user's types,
/// then streams in declaration order, then the members that describe them, then constants, and last the members for saved states.
/// </summary>
internal sealed class PublicNames
{
    private readonly Dictionary<Declaration, string> members = [];
    private readonly Dictionary<Declaration, string> parameters = [];
    private readonly Dictionary<Declaration, string> delays = [];
    private readonly Dictionary<Declaration, string> positions = [];

    public PublicNames(Specification specification, string className, OwnMembers? ownMembers = null)
    {
        Class = new NamePool([.. ReservedNames.OfClass, className]);
        Types = new TypeNames(specification.Types, Class);
        var fields = new NamePool(ReservedNames.OfInput);
        foreach (var input in specification.Inputs)
        {
            members[input] = fields.Claim(Identifiers.Pascal(input.Name));
            parameters[input] = Locals.Claim(Identifiers.Camel(input.Name));
        }

        NameOutputs(specification.Outputs);
        EventCount = Class.Claim(nameof(EventCount));
        IsFinished = Class.Claim(nameof(IsFinished));
        MaxDelay = Class.Claim(nameof(MaxDelay));
        StateSizeInBytes = Class.Claim(nameof(StateSizeInBytes));
        NameTriggers(specification.Triggers);
        NameDelays(specification);
        Timed = specification.Timing is null ? null : new TimedNames(specification, Class, fields, Locals, Verdict);
        NameOtherTypes(specification);

        // A class had none of the following at first, so the user's own part of it may have taken their names.
        var own = (ownMembers ?? OwnMembers.None).All();
        var exclusive = (ownMembers ?? OwnMembers.None).Exclusive();
        Constants = [.. specification.Constants.Select(constant => Class.Claim(Identifiers.Pascal(constant.Name), own.Contains))];
        SaveState = Class.Claim(nameof(SaveState), exclusive.Contains);
        TryRestoreState = Class.Claim(nameof(TryRestoreState), exclusive.Contains);
        SavedStateSizeInBytes = Class.Claim(nameof(SavedStateSizeInBytes), own.Contains);
        Class.Reserve(own);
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

    public string SaveState { get; }

    public string TryRestoreState { get; }

    public string SavedStateSizeInBytes { get; }

    public TypeNames Types { get; }

    /// <summary>Null for a synchronous class.</summary>
    public TimedNames? Timed { get; }

    /// <summary>One for each of the specification's constants.</summary>
    public IReadOnlyList<string> Constants { get; }

    /// <summary>An input's field in <c>Input</c>, an output's property, or a trigger's property in <c>Verdict</c>.</summary>
    public string MemberOf(Declaration declaration) => members[declaration];

    public string ParameterOf(StreamDeclaration input) => parameters[input];

    /// <summary>The constant for a delayed output or trigger. Null without a delay, and for a trigger that shares its stream's.</summary>
    public string? DelayOf(Declaration declaration) => delays.TryGetValue(declaration, out var name) ? name : null;

    public string PositionOf(StreamDeclaration delayedOutput) => positions[delayedOutput];

    private static StreamDeclaration? StreamOf(Trigger trigger) =>
        trigger.Condition is Access { Offset: 0, Signal.Stream: { Type.Scalar: not null, IsHidden: false } stream } ? stream : null;

    // C# lets no property share its name with a nested type, and an output is often named after its enum.
    private void NameOutputs(IReadOnlyList<StreamDeclaration> outputs)
    {
        HashSet<string> types = [.. Types.All.Select(type => type.Name)];
        foreach (var output in outputs.OrderBy(output => types.Contains(Identifiers.Pascal(output.Name))))
        {
            var name = Identifiers.Pascal(output.Name);
            members[output] = Class.Claim(types.Contains(name) ? "Current" + name : name);
        }
    }

    private void NameOtherTypes(Specification specification)
    {
        foreach (var type in specification.Types)
        {
            Types.IncludeParts(type, type.Name!);
        }

        foreach (var input in specification.Inputs)
        {
            Types.Include(input.Type, input.Name);
        }

        var shown = specification.Outputs.Select(output => (output.Type, output.Name));
        foreach (var (type, name) in shown.Concat(specification.Constants.Select(constant => (constant.Type, constant.Name))))
        {
            Types.Include(type.Shape == TypeShape.Array ? type.Elements[0] : type, name);
        }
    }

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
