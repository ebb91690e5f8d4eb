namespace Lola.Verifier.Solving;

/// <summary>The solver crashed, reported an error or gave an answer that cannot be read.</summary>
internal sealed class SolverFailedException(string message) : Exception(message)
{
    public static SolverFailedException Unreadable(string answer) => new($"it answered '{Shorten(answer)}'");

    /// <summary>Solver output as a piece of a one-line message.</summary>
    public static string Shorten(string text) => string.Concat(text.Trim().Take(120).Select(c => char.IsControl(c) ? ' ' : c));
}
