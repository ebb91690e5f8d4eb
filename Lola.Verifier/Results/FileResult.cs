using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Verifier.Results;

/// <summary>An assertion id is proved, violated, unproved or vacuous. A cover is reachable, unreachable or unproved.</summary>
internal enum Verdict
{
    Proved,
    Reachable,
    Violated,
    Unreachable,
    Unproved,
    Vacuous,
}

/// <summary>One result per assertion id in order of first appearance, one per cover, and all errors and warnings in source order.</summary>
internal sealed record FileResult(
    Specification Specification,
    IReadOnlyList<AssertionResult> Assertions,
    IReadOnlyList<CoverResult> Covers,
    IReadOnlyList<Finding> Findings
);

/// <summary>
/// The verdict of one id. If it is proved or vacuous, <paramref name="Arithmetic"/> is the one in which that was shown,
/// which may be machine although ideal was asked for; otherwise it is the one asked for.
/// </summary>
internal sealed record AssertionResult(string Id, Verdict Verdict, Arithmetic Arithmetic)
{
    /// <summary>Set if and only if the verdict is violated.</summary>
    public Witness? Counterexample { get; init; }

    /// <summary>Set for a proof when the settings ask for it.</summary>
    public Evidence? Evidence { get; init; }
}

/// <summary>The verdict of one cover. <paramref name="Arithmetic"/> is as for an assertion.</summary>
internal sealed record CoverResult(Cover Cover, Verdict Verdict, Arithmetic Arithmetic)
{
    /// <summary>Set if and only if the verdict is reachable. Its position is the one at which the condition holds.</summary>
    public Witness? Example { get; init; }

    /// <summary>The example's values around that position.</summary>
    public IReadOnlyList<string> Table { get; init; } = [];
}

/// <summary>An error or warning. If it has a witness, the diagnostic's details hold the witness's table.</summary>
internal sealed record Finding(Diagnostic Diagnostic, string? Id = null, Witness? Witness = null);

/// <summary>A trace that was replayed on the evaluator: the expression that it is about, and at which position.</summary>
internal sealed record Witness(Trace Trace, int Position, Expr Culprit)
{
    /// <summary>For a timed file. The trace is then empty, and the position counts the log's steps, deadlines included.</summary>
    public TimedTrace? Log { get; init; }

    /// <summary>For a timed file, the time of that step in nanoseconds.</summary>
    public long Time { get; init; }

    /// <summary>Such as "at position 2", or "at 0.3s".</summary>
    public string Moment => Log is null ? FormattableString.Invariant($"at position {Position}") : $"at {Nanoseconds.ToSeconds(Time)}s";

    /// <summary>The user's signals that explain the culprit best.</summary>
    public IReadOnlyList<Signal> Signals { get; init; } = [];

    /// <summary>The user's other signals that the culprit depends on.</summary>
    public IReadOnlyList<Signal> Omitted { get; init; } = [];
}

/// <summary>How an id was proved.</summary>
/// <param name="Method">One line, such as "induction over 2 earlier positions".</param>
/// <param name="Invariants">The invariants that the proof needs, in Lola syntax.</param>
/// <param name="Assumptions">The assumption conjuncts that the proof needs.</param>
/// <param name="Obligations">The final obligations.</param>
internal sealed record Evidence(
    string Method,
    IReadOnlyList<string> Invariants,
    IReadOnlyList<Expr> Assumptions,
    IReadOnlyList<Obligation> Obligations
);

/// <summary>A standard SMT-LIB script that is unsatisfiable. <paramref name="Name"/> is made of ASCII letters and hyphens.</summary>
internal sealed record Obligation(string Name, string Script);
