using Lola.Core.Diagnostics;

namespace Lola.Cli.Logs;

/// <summary>A message about a log. <paramref name="Row"/> is the line of the file and <paramref name="Column"/> the cell, both from 1.</summary>
internal sealed record LogProblem(DiagnosticCode Code, long Row, int Column, string Message);

/// <summary>The log cannot be read from here on.</summary>
internal sealed class LogException(params IReadOnlyList<LogProblem> problems) : Exception(problems[0].Message)
{
    public IReadOnlyList<LogProblem> Problems { get; } = problems;
}
