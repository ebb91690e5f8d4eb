namespace Lola.Verifier.Encodings;

/// <summary>
/// Which positions a trace has. Position 0 exists, and the existing ones are contiguous. The ends are
/// free within the given limits: a position is certain, impossible, or has a Boolean of its own.
/// </summary>
internal sealed class Positions(Script script)
{
    private readonly SortedList<int, string> flags = new() { [0] = Smt.True };

    /// <summary>No position before this one exists.</summary>
    public int Earliest { get; init; } = int.MinValue;

    /// <summary>No position after this one exists.</summary>
    public int Latest { get; init; } = int.MaxValue;

    /// <summary>These positions exist, 0 among them.</summary>
    public (int From, int To) Certain { get; init; }

    /// <summary>The Booleans of the earliest and the latest position that anything has asked about.</summary>
    public (string First, string Last) Outermost => (flags.Values[0], flags.Values[^1]);

    /// <summary>The Booleans of all positions that anything has asked about.</summary>
    public IReadOnlyDictionary<int, string> Flags => flags;

    public string Exists(int position)
    {
        if (position < Earliest || position > Latest)
        {
            return Smt.False;
        }

        if (position >= Certain.From && position <= Certain.To)
        {
            return Smt.True;
        }

        if (!flags.TryGetValue(position, out var flag))
        {
            flags[position] = flag = script.Declare("Bool", FormattableString.Invariant($"exists${position}"));
            var index = flags.IndexOfKey(position);
            var outward = Math.Sign(position);
            script.Assert(Smt.Implies(flag, flags.Values[index - outward]));
            if (index + outward >= 0 && index + outward < flags.Count)
            {
                script.Assert(Smt.Implies(flags.Values[index + outward], flag));
            }
        }

        return flag;
    }
}
