namespace Lola.Build.Tests.Support;

internal static class Specs
{
    /// <summary>The assertion starts in line 3, and fails when a second reading is lower.</summary>
    public const string False = """
        input level: Int32
        output peak := max(peak[-1, level], level)
        assert <top> peak = level
        """;

    /// <summary>True of unbounded integers, but <c>next</c> wraps.</summary>
    public const string TrueOnlyIdeally = """
        input x: Int8
        output next := x + 1
        assert <grows> next > x
        """;

    /// <summary>In line 2. No encoding of the machine's <c>exp</c> says that much, and no trace refutes it.</summary>
    public const string ProvedOnlyIdeally = """
        input x: Float64
        assert <positive> exp(x) > 0.0
        assume <positive> 0.0 < x and x < 1.0
        """;

    /// <summary>Has one warning, LOLA2101 in line 2, with a trace.</summary>
    public const string DividesByZero = """
        input a, b: Int32
        output ratio := a / b
        """;

    public const string UnknownName = """
        input level: Int32
        output peak := levle
        """;

    /// <summary>Proved without warnings. Its trigger fires above <paramref name="limit"/>.</summary>
    public static string True(int limit = 10) =>
        $"""
            input level: Int32
            output peak := max(peak[-1, level], level)
            trigger <high> level > {limit}
            assert <top> peak >= level
            """;
}
