namespace Lola.Verifier.Engines;

/// <summary>What the engines have learnt about a goal that they have not decided. Each part has one writer.</summary>
internal sealed class Progress
{
    /// <summary>No trace of up to this length breaks the goal.</summary>
    public int ClearedLength { get; set; }

    /// <summary>The first trace that did not replay.</summary>
    public Unreplayed? Unreplayed { get; set; }

    public FailedStep? FailedStep { get; set; }

    /// <summary>Why the solver failed, if it did.</summary>
    public string? Failure { get; set; }
}
