namespace Lola.Core.Kernel;

/// <summary>What keeps every pass within seconds, a small heap and the compiler's stack. docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int FileCharacters = 4_000_000;

    /// <summary>Names, numbers and symbols in a file.</summary>
    public const int Tokens = 500_000;

    /// <summary>Brackets, calls and conditions inside one another; an <c>else if</c> does not nest.</summary>
    public const int Nesting = 200;

    public const int ExpressionHeight = 1_000;

    /// <summary>Nodes in all expressions together, with constants and tuples written out.</summary>
    public const int ExpressionNodes = 1_000_000;

    /// <summary>Declarations, and also signals.</summary>
    public const int Streams = 20_000;

    public const int TupleLeaves = 256;

    /// <summary>An offset's magnitude, a range's width, and a delay.</summary>
    public const int Offset = 10_000_000;

    /// <summary>Values in all buffers together.</summary>
    public const int BufferedValues = 100_000_000;

    /// <summary>The elements of an array.</summary>
    public const int ArrayLength = 4_096;

    /// <summary>The scalars of one value that holds an array or a record.</summary>
    public const int ValueLeaves = 4_096;

    /// <summary>Calls of functions inside the bodies of functions.</summary>
    public const int CallDepth = 64;

    /// <summary>Files that one specification imports, directly or not.</summary>
    public const int Imports = 100;

    /// <summary>The last time that a monitor tells apart, in nanoseconds: 146 years. A later one is taken as this one.</summary>
    public const long Time = 1L << 62;

    /// <summary>A period or the length of a window, in nanoseconds: a hundred years.</summary>
    public const long Duration = 100 * 36_525L * 864 * 1_000_000_000;

    /// <summary>The shortest period, in nanoseconds.</summary>
    public const long ShortestPeriod = 1_000;

    /// <summary>Different periods in one file.</summary>
    public const int Periods = 64;

    /// <summary>The periods that a time window spans, and the values that a percentile is taken from.</summary>
    public const int Buckets = 1_000_000;

    /// <summary>Alternatives in a pacing, with all its <c>or</c>s moved outward.</summary>
    public const int PacingAlternatives = 1_024;

    public const int NameLength = 500;

    /// <summary>The characters of a number, and the magnitude of its exponent.</summary>
    public const int NumberLength = 1_100;

    public const int ErrorsPerFile = 100;

    public const int DefaultTimeoutSeconds = 30;

    /// <summary>For one assertion id. Timers count milliseconds in 31 bits.</summary>
    public const int TimeoutSeconds = 1_000_000;
}
