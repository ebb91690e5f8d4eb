using Lola.Core.Diagnostics;

namespace Lola.Cli.Logs;

/// <summary>A message about a log.</summary>
/// <param name="Code">Its kind.</param>
/// <param name="Row">The line of a text file or the number of a message, from 1; 0 if it is about the whole log.</param>
/// <param name="Column">The cell, from 1.</param>
/// <param name="Message">What is wrong, and what to do.</param>
internal sealed record LogProblem(DiagnosticCode Code, long Row, int Column, string Message);

/// <summary>The log cannot be read from here on.</summary>
internal sealed class LogException(params IReadOnlyList<LogProblem> problems) : Exception(problems[0].Message)
{
    public IReadOnlyList<LogProblem> Problems { get; } = problems;
}
