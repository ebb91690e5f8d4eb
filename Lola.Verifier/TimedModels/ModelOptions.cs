namespace Lola.Verifier.TimedModels;

/// <summary>Which model of a claim is made.</summary>
/// <param name="IsIdeal">Whether its facts are those of ideal arithmetic. It then says nothing of the machine, and the other way round.</param>
internal sealed record ModelOptions(bool IsIdeal)
{
    /// <summary>
    /// Whether it claims the required conditions only at one time that is fixed beforehand, though it may be any.
    /// That is as good as at all times, and the windows that end then can be tallied exactly.
    /// </summary>
    public bool IsFocused { get; init; }

    /// <summary>Whether the machine's floats may come infinite or NaN, and enums need not be members.</summary>
    public bool HasAnyInputs { get; init; }

    /// <summary>Whether each deadline is known to lie at a whole multiple of its period, and not only one period after the last.</summary>
    public bool CountsDeadlines { get; init; }

    /// <summary>Whether it follows more values through windows, so that more of its traces are real ones.</summary>
    public bool IsForSearch { get; init; }

    /// <summary>Whether deadlines may go by without a step. Such a model only serves to guess logs, and poses no problem for a proof.</summary>
    public bool SkipsDeadlines { get; init; }
}
