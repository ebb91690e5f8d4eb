using Lola.Core.Syntax;

namespace Lola.Cli.FlightLogs.Messages;

/// <summary>Gives messages and fields names that a specification can use, whatever the log calls them.</summary>
internal static class LolaNames
{
    private const int Longest = 100;

    /// <summary><c>Roll/Pitch</c> becomes <c>Roll_Pitch</c>, <c>3D</c> becomes <c>_3D</c>, and <c>if</c> becomes <c>if_</c>.</summary>
    public static string Of(string name)
    {
        var plain = string.Concat(name.Take(Longest).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        if (!plain.Any(char.IsAsciiLetterOrDigit))
        {
            return "unnamed";
        }

        if (char.IsAsciiDigit(plain[0]))
        {
            return $"_{plain}";
        }

        return Vocabulary.Keywords.Contains(plain) ? $"{plain}_" : plain;
    }

    /// <summary>A name for each. One that is fine as it stands is kept, and those that would clash are numbered.</summary>
    public static string[] Distinct(IReadOnlyList<string> names)
    {
        var chosen = names.Select(Of).ToArray();
        var taken = new HashSet<string>();
        var lastNumbers = new Dictionary<string, int>();
        foreach (var index in Enumerable.Range(0, chosen.Length).OrderBy(index => chosen[index] != names[index]).ToList())
        {
            var stem = chosen[index];
            while (!taken.Add(chosen[index]))
            {
                lastNumbers[stem] = lastNumbers.GetValueOrDefault(stem, 1) + 1;
                chosen[index] = $"{stem}_{lastNumbers[stem]}";
            }
        }

        return chosen;
    }
}
