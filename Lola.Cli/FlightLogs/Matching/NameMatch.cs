using Lola.Cli.Shell;
using Lola.Core.Text;

namespace Lola.Cli.FlightLogs.Matching;

/// <summary>Finds messages and fields by name.</summary>
internal static class NameMatch
{
    private const int MostListed = 12;

    /// <summary>Those whose first name fits exactly, or else whose second does, or else whose name fits in another case.</summary>
    public static List<T> Find<T>(string name, IEnumerable<T> candidates, Func<T, string> firstName, Func<T, string> secondName)
    {
        foreach (var comparer in (StringComparer[])[StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase])
        {
            foreach (var nameOf in (Func<T, string>[])[firstName, secondName])
            {
                if (candidates.Where(candidate => comparer.Equals(nameOf(candidate), name)).ToList() is [_, ..] found)
                {
                    return found;
                }
            }
        }

        return [];
    }

    /// <summary>" Did you mean 'x'?" for a name that is close in spelling, or that one is a part of. Otherwise nothing.</summary>
    public static string Hint(string name, IReadOnlyList<string> candidates)
    {
        bool Overlaps(string candidate) =>
            Math.Min(name.Length, candidate.Length) >= 3
            && (
                candidate.Contains(name, StringComparison.OrdinalIgnoreCase) || name.Contains(candidate, StringComparison.OrdinalIgnoreCase)
            );
        var nearest = Spelling.Closest(name, candidates)
            ?? candidates.Where(Overlaps).MinBy(candidate => Math.Abs(candidate.Length - name.Length));
        return nearest is null ? "" : $" Did you mean {Wording.Quote(nearest)}?";
    }

    public static string List<T>(IReadOnlyList<T> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");
}
