using Lola.Core.Kernel;
using Lola.Generator.Naming;

namespace Lola.Generator.State;

/// <summary>Where a step leaves the values of its messages, until the notices take them.</summary>
internal sealed class HeldValues
{
    private readonly Dictionary<ConditionDeclaration, int> starts = [];

    public HeldValues(Flags flags, PublicNames names, Fields fields)
    {
        Owners = [.. flags.Sources.OfType<ConditionDeclaration>().Where(source => source.Template is not null)];
        if (Owners.Count == 0)
        {
            return;
        }

        var count = 0;
        foreach (var owner in Owners)
        {
            starts[owner] = count;
            count += owner.Template!.Values.Count;
        }

        TypeOfAll = names.Class.Claim("HeldValues");
        TypeOfOne = names.Class.Claim("MessageValues");
        var bytes = Owners.SelectMany(owner => owner.Template!.Values).Sum(value => value.Value.Type.Bits() / 8);
        Field = fields.Claim("held");
        fields.Add(
            new CompoundField($"{TypeOfAll} {Field}", "the values in this step's messages", bytes, $"{Field} = default({TypeOfAll});")
        );
    }

    /// <summary>The triggers and checks whose messages have values. Without any, the class has none of these names.</summary>
    public IReadOnlyList<ConditionDeclaration> Owners { get; }

    public string Field { get; } = "";

    /// <summary>The struct with the values of all messages.</summary>
    public string TypeOfAll { get; } = "";

    /// <summary>The struct in which a notice carries its own.</summary>
    public string TypeOfOne { get; } = "";

    public string MemberOf(ConditionDeclaration owner, int value) => $"Value{starts[owner] + value}";
}
