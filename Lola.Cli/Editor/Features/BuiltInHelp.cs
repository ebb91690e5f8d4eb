namespace Lola.Cli.Editor.Features;

/// <summary>How a built-in function or a method is written, and what it gives.</summary>
internal sealed record HelpEntry(string Form, string Text)
{
    public string Name => Form[..Form.IndexOfAny(['(', '<'])];
}

/// <summary>Help for what has no declaration. The functions that are written in Lola have their comments.</summary>
internal static class BuiltInHelp
{
    public static IReadOnlyList<HelpEntry> Functions { get; } =
    [
        new("abs(x)", "The magnitude of x."),
        new("min(a, b)", "The least of its arguments, or of an array."),
        new("max(a, b)", "The greatest of its arguments, or of an array."),
        new("sqrt(x)", "The square root of a float."),
        new("sin(x)", "The sine of an angle in radians."),
        new("cos(x)", "The cosine of an angle in radians."),
        new("tan(x)", "The tangent of an angle in radians."),
        new("arcsin(x)", "The angle, in radians, whose sine is x."),
        new("arccos(x)", "The angle, in radians, whose cosine is x."),
        new("arctan(x)", "The angle, in radians, whose tangent is x."),
        new("arctan2(y, x)", "The angle, in radians, of the point (x, y)."),
        new("exp(x)", "e to the power of x."),
        new("ln(x)", "The natural logarithm."),
        new("floor(x)", "A float, rounded down to a whole number."),
        new("ceil(x)", "A float, rounded up to a whole number."),
        new("cast<T>(x)", "x as another type of number. Without <T>, the type is inferred."),
        new("widen<T>(x)", "The same as cast."),
        new("ite(c, a, b)", "The same as 'if c then a else b'."),
        new("any(array)", "Whether some element is true."),
        new("all(array)", "Whether every element is true."),
        new("count(array)", "How many elements are true."),
        new("sum(array)", "The sum of the elements."),
        new("delta(s, dft: d)", "s minus its previous value. At first, d stands in for that."),
        new("now()", "The time of this step, as a Duration."),
        new("seconds(d)", "A Duration in seconds, as a Float64."),
    ];

    public static IReadOnlyList<HelpEntry> Methods { get; } =
    [
        new("offset(by: -1, or: d)", "An earlier or later value of the stream, or d where there is none."),
        new("defaults(to: d)", "The value before the dot, or d where there is none."),
        new("last(or: d)", "The stream's previous value, or d at first."),
        new("hold(or: d)", "The stream's latest value, this step's included, or d before the first."),
        new("get(or: d)", "The stream's value in this step, or d if it has none."),
        new("is_fresh()", "Whether the stream has a value in this step."),
        new("age()", "The time since the stream's latest value, or since the start."),
        new("aggregate(over: 1s, using: avg)", "A function of the stream's values in a sliding window."),
    ];
}
