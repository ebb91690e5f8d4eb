namespace Lola.Cli.Shell;

internal static class ExitCode
{
    public const int Fine = 0;

    /// <summary>The specification or the log is at fault.</summary>
    public const int Fault = 1;

    /// <summary>The command line or the environment is at fault.</summary>
    public const int Usage = 2;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
