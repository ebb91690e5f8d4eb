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

    public const int NameLength = 500;

    /// <summary>The characters of a number, and the magnitude of its exponent.</summary>
    public const int NumberLength = 1_100;

    public const int ErrorsPerFile = 100;

    public const int DefaultTimeoutSeconds = 30;

    /// <summary>For one assertion id. Timers count milliseconds in 31 bits.</summary>
    public const int TimeoutSeconds = 1_000_000;
}
