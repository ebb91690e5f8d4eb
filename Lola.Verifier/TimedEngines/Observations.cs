namespace Lola.Verifier.TimedEngines;

/// <summary>Some predicates, as bits, and the values that they must have.</summary>
internal sealed record ModeGuard(ulong Mask, ulong Values)
{
    public bool Admits(ulong mode) => (mode & Mask) == Values;
}

/// <summary>
/// A state of a model as the search for invariants sees it. Its mode has a bit for each predicate. Its levels say for each condition
/// whether it is false (1) or true (0), and then for each gauge which is the lowest rung that bounds it.
/// </summary>
internal sealed record Reading(ulong Mode, int[] Levels);

/// <summary>That wherever a guard holds, one of the levels stays as low as it has been seen there.</summary>
internal sealed record Conjecture(ModeGuard Guard, int Index);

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

    private IEnumerable<ModeGuard> GuardsOf(ulong mode, int predicates)
    {
        var bits = Enumerable.Range(0, terms.Predicates.Count).Select(bit => 1UL << bit).ToList();
        var masks = predicates switch
        {
            0 => [0],
            1 => bits,
            _ => bits.SelectMany(high => bits.Where(low => low < high), (high, low) => high | low),
        };
        return masks.Select(mask => new ModeGuard(mask, mode & mask));
    }
}

/// <summary>What sampled runs have shown, all together and in two halves.</summary>
internal sealed class SampledStates(InvariantTerms terms)
{
    // Their levels are doubled, and one more where a sum came near its rung.
    private readonly Observations[] halves = [new(terms), new(terms)];

    public Observations All { get; } = new(terms);

    /// <param name="half">0 or 1.</param>
    /// <param name="reading">The highest levels of a mode.</param>
    /// <param name="areNear">For each, whether a sum came near its rung.</param>
    public void Include(int half, Reading reading, bool[] areNear)
    {
        All.Include(reading);
        halves[half].Include(reading with { Levels = [.. reading.Levels.Zip(areNear, (level, isNear) => (2 * level) + (isNear ? 1 : 0))] });
    }

    /// <summary>Whether a run came near the bound, and both halves reach about the same. A true bound is met again and again.</summary>
    public bool Support(Conjecture conjecture)
    {
        var one = halves[0].LevelOf(conjecture);
        var other = halves[1].LevelOf(conjecture);
        return Math.Abs((one / 2) - (other / 2)) <= 2 && (Math.Max(one, other) % 2 == 1 || Math.Max(one, other) == 0);
    }
}
