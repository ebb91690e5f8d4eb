namespace Lola.Verifier.TimedEngines;

/// <summary>Some predicates, as bits, and the values that they must have.</summary>
internal readonly record struct Guard(ulong Mask, ulong Values)
{
    public bool Admits(ulong mode) => (mode & Mask) == Values;
}

/// <summary>
/// A state of a model as the search for invariants sees it. Its mode has a bit for each predicate. Its levels say for each condition
/// whether it is false (1) or true (0), and then for each gauge which is the lowest rung that bounds it.
/// </summary>
internal sealed record Reading(ulong Mode, int[] Levels);

/// <summary>That wherever a guard holds, one of the levels stays as low as it has been seen there.</summary>
internal readonly record struct Conjecture(Guard Guard, int Index);

/// <summary>The highest levels that states of each mode have shown. What has never been exceeded may be an invariant.</summary>
internal sealed class Observations(InvariantTerms terms)
{
    private readonly Dictionary<ulong, int[]> highest = [];

    public Observations Copy()
    {
        var copy = new Observations(terms);
        foreach (var (mode, levels) in highest)
        {
            copy.highest[mode] = [.. levels];
        }

        return copy;
    }

    public void Include(Reading reading)
    {
        if (!highest.TryAdd(reading.Mode, [.. reading.Levels]))
        {
            var levels = highest[reading.Mode];
            for (var index = 0; index < levels.Length; index++)
            {
                levels[index] = Math.Max(levels[index], reading.Levels[index]);
            }
        }
    }

    public int LevelOf(Conjecture conjecture) =>
        highest.Where(pair => conjecture.Guard.Admits(pair.Key)).Select(pair => pair.Value[conjecture.Index]).DefaultIfEmpty().Max();

    /// <summary>The conjectures with so many predicates in their guard that a state breaks: for each level, the one that most modes bear out.</summary>
    public IEnumerable<Conjecture> BrokenBy(Reading reading, int predicates, IReadOnlySet<Conjecture> givenUp)
    {
        var guards = GuardsOf(reading.Mode, predicates)
            .Select(guard => (Guard: guard, Levels: highest.Where(pair => guard.Admits(pair.Key)).Select(pair => pair.Value).ToArray()))
            .Where(each => each.Levels.Length > 0 || predicates == 0)
            .OrderByDescending(each => each.Levels.Length)
            .ToList();
        for (var index = 0; index < reading.Levels.Length; index++)
        {
            var level = reading.Levels[index];
            foreach (var (guard, levels) in level == 0 ? [] : guards)
            {
                if (AreBelow(levels, index, level) && !givenUp.Contains(new Conjecture(guard, index)))
                {
                    yield return new Conjecture(guard, index);
                    break;
                }
            }
        }
    }

    private static bool AreBelow(int[][] modes, int index, int level)
    {
        foreach (var levels in modes)
        {
            if (levels[index] >= level)
            {
                return false;
            }
        }

        return true;
    }

    private IEnumerable<Guard> GuardsOf(ulong mode, int predicates)
    {
        var bits = Enumerable.Range(0, terms.Predicates.Count).Select(bit => 1UL << bit).ToList();
        var masks = predicates switch
        {
            0 => [0],
            1 => bits,
            _ => bits.SelectMany(high => bits.Where(low => low < high), (high, low) => high | low),
        };
        return masks.Select(mask => new Guard(mask, mode & mask));
    }
}
