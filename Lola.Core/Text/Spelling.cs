namespace Lola.Core.Text;

/// <summary>Finds the name that a misspelt one was probably meant to be.</summary>
internal static class Spelling
{
    /// <summary>" Did you mean 'x'?", or nothing when no candidate is close.</summary>
    public static string Hint(string name, IEnumerable<string> candidates) =>
        Closest(name, candidates) is { } closest ? $" Did you mean '{closest}'?" : "";

    public static string? Closest(string name, IEnumerable<string> candidates)
    {
        const int longestCompared = 64;
        string? best = null;
        var bestDistance = Math.Min(3, (name.Length + 1) / 3) + 1;
        var folded = name.ToUpperInvariant();
        foreach (var candidate in candidates)
        {
            if (
                candidate != name
                && name.Length <= longestCompared
                && Math.Abs(candidate.Length - name.Length) < bestDistance
                && Distance(folded, candidate.ToUpperInvariant()) is var distance
                && distance < bestDistance
            )
            {
                best = candidate;
                bestDistance = distance;
            }
        }

        return best;
    }

    // Edits are insertions, deletions, replacements and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        var twoBack = new int[b.Length + 1];
        var previous = new int[b.Length + 1];
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var spare = twoBack;
            twoBack = previous;
            previous = row;
            row = spare;
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], twoBack[j - 2] + 1);
                }
            }
        }

        return row[b.Length];
    }
}
