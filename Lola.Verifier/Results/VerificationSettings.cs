using Lola.Core.Kernel;

namespace Lola.Verifier.Results;

internal enum Arithmetic
{
    /// <summary>Floats are reals and integers are unbounded.</summary>
    Ideal,

    /// <summary>What the running monitor computes, bit for bit.</summary>
    Machine,
}

/// <summary>How one file is verified.</summary>
internal sealed record VerificationSettings
{
    public Arithmetic Arithmetic { get; init; } = Arithmetic.Ideal;

    /// <summary>The time for each assertion id, and for each cover.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(Limits.DefaultTimeoutSeconds);

    /// <summary>Whether proofs come with <see cref="Evidence"/>, which costs further queries.</summary>
    public bool CollectEvidence { get; init; }

    /// <summary>Which covers, and which ids by their first assertion, to verify. An editor asks for one at a time.</summary>
    public Predicate<ConditionDeclaration> Selects { get; init; } = _ => true;

    /// <summary>Whether to look for the likely mistakes that nobody asserted anything about.</summary>
    public bool SeeksWarnings { get; init; } = true;

    /// <summary>The Z3 that the user has named, for messages. The verifier sets it.</summary>
    public string? ChosenSolver { get; init; }
}
