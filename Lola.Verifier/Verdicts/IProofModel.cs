using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Verdicts;

/// <summary>
/// Stands between a user's specification and the engines, which know synchronous kernels without clocks only.
/// It poses the goals, and puts their traces back into the user's terms.
/// </summary>
internal interface IProofModel
{
    /// <summary>The user's specification. The goals may be about another, whose spans lie in the same source.</summary>
    Specification Specification { get; }

    /// <summary>That an id's assertions hold under its assumptions.</summary>
    Goal GoalOf(string id);

    /// <summary>That under its id's assumptions a cover's condition is never true.</summary>
    Goal GoalOf(Cover cover);

    /// <summary>A goal that holds if and only if no trace that meets an id's assumptions evaluates its assertions.</summary>
    Goal VacuityOf(string id);

    /// <summary>A trace that breaks the goal of an id, as the user is to see it. Null if the reference evaluator does not confirm it.</summary>
    Showing? ShowViolation(string id, Witness witness);

    /// <summary>A trace that breaks the goal of a cover, as the user is to see it. Null if the reference evaluator does not confirm it.</summary>
    Showing? ShowExample(Cover cover, Witness witness);
}

/// <summary>A witness in the user's terms.</summary>
/// <param name="Witness">What the results carry, for trace files and plots.</param>
/// <param name="Place">Where it happens, such as "at position 2 of a trace of 3 events".</param>
/// <param name="Table">The values around that place.</param>
/// <param name="Message">The assertion's message with the values there; null if it has none.</param>
internal sealed record Showing(Witness Witness, string Place, IReadOnlyList<string> Table, string? Message);
