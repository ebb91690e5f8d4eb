namespace Lola.Cli.Shell;

/// <summary>Ends a command with a one-line message and <see cref="ExitCode.Usage"/>.</summary>
internal sealed class UsageException(string message) : Exception(message);
