namespace Lola.Cli.Logs;

/// <summary>The unit of a time column's numbers. The members are the words of <c>--time-unit</c>.</summary>
internal enum TimeUnit : long
{
    Ns = 1,
    Us = 1_000,
    Ms = 1_000_000,
    S = 1_000_000_000,
    Min = 60 * S,
    H = 60 * Min,
    D = 24 * H,
}
