using Lola.Core.Kernel;

namespace Lola.Generator.Naming;

/// <summary>The public names that only a timed class has. Each gives way to the user's streams.</summary>
internal sealed class TimedNames(Specification specification, NamePool members, NamePool fields, NamePool parameters, NamePool verdict)
{
    /// <summary>The method that takes a row with one input alone.</summary>
    public IReadOnlyDictionary<StreamDeclaration, string> Methods { get; } =
        specification.Inputs.ToDictionary(input => input, input => members.Claim("On" + Identifiers.Pascal(input.Name)));

    public string AdvanceTo { get; } = members.Claim(nameof(AdvanceTo));

    public string TryAdvance { get; } = members.Claim(nameof(TryAdvance));

    public string Now { get; } = members.Claim(nameof(Now));

    public string NextDeadline { get; } = members.Claim(nameof(NextDeadline));

    public string TimeField { get; } = fields.Claim("Time");

    public string TimeParameter { get; } = parameters.Claim("time");

    public string Late { get; } = verdict.Claim(nameof(Late));
}
