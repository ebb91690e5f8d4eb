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

    /// <summary>The assertion is in line 1. The count wraps in the end, but no search reaches a trace that long.</summary>
    public const string ProvedOnlyIdeally = """
        assert <positive> count >= 0
        input seen: Bool
        output count: Int32 := count[-1, 0] + (if seen then 1 else 0)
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
