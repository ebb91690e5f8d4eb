using Lola.Core.Kernel;

namespace Lola.Core.Semantics;

/// <summary>
/// A set of steps: the rows that have all the inputs of any one alternative, and the deadlines of any of the periods.
/// It is kept in its shortest form, so that equal sets have equal text.
/// </summary>
internal sealed class Pacing
{
    private string? text;

    private Pacing(IEnumerable<Symbol[]> alternatives, IEnumerable<Period> periods)
    {
        var rows = new List<Symbol[]>();
        foreach (var inputs in alternatives.OrderBy(inputs => inputs.Length))
        {
            if (!rows.Exists(fewer => IsSubset(fewer, inputs)))
            {
                rows.Add(inputs);
            }
        }

        var deadlines = new List<Period>();
        foreach (var period in periods.OrderBy(period => period.Length))
        {
            if (!deadlines.Exists(period.IsMultipleOf))
            {
                deadlines.Add(period);
            }
        }

        rows.Sort(Compare);
        Rows = rows;
        Periods = deadlines;
    }

    public static Pacing Never { get; } = new([], []);

    public static Pacing EveryRow { get; } =
        new(
            [
                [],
            ],
            []
        );

    /// <summary>The alternatives, each with its inputs in declaration order.</summary>
    public IReadOnlyList<Symbol[]> Rows { get; }

    public IReadOnlyList<Period> Periods { get; }

    public bool IsNever => Rows.Count == 0 && Periods.Count == 0;

    /// <summary>Its period, if it has one and nothing else.</summary>
    public Period? OnlyPeriod => Rows.Count == 0 && Periods.Count == 1 ? Periods[0] : null;

    /// <summary>As it is written after <c>@</c>.</summary>
    public string Text => text ??= Write();

    public static Pacing Of(Symbol input) =>
        new(
            [
                [input],
            ],
            []
        );

    public static Pacing Of(Period period) => new([], [period]);

    public Pacing Or(Pacing other) => other.Implies(this) ? this : new(Rows.Concat(other.Rows), Periods.Concat(other.Periods));

    /// <summary>The steps that the two share; null if they take more alternatives than the limit.</summary>
    public Pacing? And(Pacing other)
    {
        if (Implies(other))
        {
            return this;
        }

        if (other.Implies(this))
        {
            return other;
        }

        if (Rows.Count * other.Rows.Count > Limits.PacingAlternatives || Periods.Count * other.Periods.Count > Limits.PacingAlternatives)
        {
            return null;
        }

        var rows = Rows.SelectMany(mine => other.Rows.Select(theirs => mine.Union(theirs).OrderBy(input => input.Index).ToArray()));
        return new Pacing(rows, Periods.SelectMany(mine => other.Periods.Select(mine.CommonMultiple)));
    }

    /// <summary>Whether each of its steps is one of the other's.</summary>
    public bool Implies(Pacing other) =>
        this == other
        || (
            Rows.All(mine => other.Rows.Any(theirs => IsSubset(theirs, mine))) && Periods.All(mine => other.Periods.Any(mine.IsMultipleOf))
        );

    /// <summary>A row may have all inputs, and any two periods meet. Only a row and a deadline never do.</summary>
    public bool CanShareStep(Pacing other) => (Rows.Count > 0 && other.Rows.Count > 0) || (Periods.Count > 0 && other.Periods.Count > 0);

    public bool IsSameAs(Pacing other) => Implies(other) && other.Implies(this);

    public override string ToString() => "@" + Text;

    // Both are in declaration order.
    private static bool IsSubset(Symbol[] some, Symbol[] all)
    {
        var found = 0;
        for (var i = 0; i < all.Length && found < some.Length; i++)
        {
            found += all[i] == some[found] ? 1 : 0;
        }

        return found == some.Length;
    }

    private static int Compare(Symbol[] first, Symbol[] second) =>
        first.Zip(second, (a, b) => a.Index - b.Index).Append(first.Length - second.Length).FirstOrDefault(order => order != 0);

    private string Write()
    {
        var rows = Rows.Select(inputs => inputs.Length == 0 ? "true" : string.Join(" and ", inputs.Select(input => input.Name)));
        var written = string.Join(" or ", rows.Concat(Periods.Select(period => period.ToString())));
        return written.Contains(' ') ? $"({written})" : written;
    }
}
