namespace Lola.Verifier.Solving;

/// <summary>No usable Z3 was found. The message is one line that says how to get one.</summary>
internal sealed class SolverMissingException(string message) : Exception(message);
