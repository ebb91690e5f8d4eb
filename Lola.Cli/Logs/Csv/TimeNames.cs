namespace Lola.Cli.Logs.Csv;

/// <summary>What a column's name says about time.</summary>
internal static class TimeNames
{
    // The plainest first.
    private static readonly string[] Stems = ["time", "timestamp", "datetime", "t", "utc", "date"];
    private static readonly string[] LabelEndings = ["", "s", "sec", "secs", "seconds", "ms", "us", "µs", "ns", "utc"];
    private static readonly (TimeUnit Unit, string[] Words)[] Units =
    [
        (TimeUnit.S, ["s", "sec", "secs", "second", "seconds"]),
        (TimeUnit.Ms, ["ms", "msec", "msecs", "millis", "millisecond", "milliseconds"]),
        (TimeUnit.Us, ["us", "µs", "μs", "usec", "usecs", "µsec", "micros", "microsecond", "microseconds"]),
        (TimeUnit.Ns, ["ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecond", "nanoseconds"]),
        (TimeUnit.Min, ["min", "mins", "minute", "minutes"]),
        (TimeUnit.H, ["h", "hr", "hrs", "hour", "hours"]),
        (TimeUnit.D, ["d", "day", "days"]),
    ];

    /// <summary>A name's letters and digits, in lower case.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The column whose text a synchronous run shows.</summary>
    public static int? LabelColumn(string[] names)
    {
        var plain = Array.ConvertAll(names, Plain);
        var known = Stems.SelectMany(stem => LabelEndings.Select(ending => stem + ending));
        return known.Select(name => (int?)Array.IndexOf(plain, name)).FirstOrDefault(column => column >= 0);
    }

    /// <summary>The columns that are named for time, the plainest first.</summary>
    public static IEnumerable<int> LikelyColumns(string[] names)
    {
        var plain = Array.ConvertAll(names, Plain);
        return Stems.SelectMany(stem => Enumerable.Range(0, names.Length).Where(column => IsNamed(plain[column], stem))).Distinct();
    }

    /// <summary>The unit in a name such as <c>time_us</c>, <c>TimeUS</c> or <c>Uptime (ms)</c>.</summary>
    public static TimeUnit? UnitOf(string name)
    {
        var plain = Plain(name);
        var endings = Stems.Where(stem => IsNamed(plain, stem)).Select(stem => plain[stem.Length..]);
        return endings.Concat(WordsOf(name).Reverse()).Select(UnitNamed).FirstOrDefault(unit => unit is not null);
    }

    private static TimeUnit? UnitNamed(string word) =>
        Units.Where(entry => entry.Words.Contains(word)).Select(entry => (TimeUnit?)entry.Unit).FirstOrDefault();

    private static bool IsNamed(string plain, string stem)
    {
        if (!plain.StartsWith(stem, StringComparison.Ordinal))
        {
            return false;
        }

        // "t_min" and "th" are more often temperatures and thresholds.
        var ending = plain[stem.Length..];
        return ending is "" or "utc" || (UnitNamed(ending) is { } unit && (stem != "t" || unit <= TimeUnit.S));
    }

    // A word ends at anything but a letter, and before a capital that follows a small letter.
    private static IEnumerable<string> WordsOf(string name)
    {
        var start = 0;
        for (var end = 0; end <= name.Length; end++)
        {
            var isLetter = end < name.Length && char.IsLetter(name[end]);
            if (!isLetter || (end > 0 && char.IsUpper(name[end]) && char.IsLower(name[end - 1])))
            {
                yield return name[start..end].ToLowerInvariant();
                start = isLetter ? end : end + 1;
            }
        }
    }
}
