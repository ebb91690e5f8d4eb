namespace Lola.Generator.Naming;

/// <summary>Hands out distinct identifiers: the first to ask gets <c>Name</c>, the next ones <c>Name_</c>, <c>Name_2</c> and so on.</summary>
internal sealed class NamePool(IEnumerable<string> reserved)
{
    private readonly HashSet<string> taken = [.. reserved];
    private readonly Dictionary<string, int> clashes = [];

    /// <summary>The identifier, escaped if it is a keyword.</summary>
    public string Claim(string wanted)
    {
        var name = wanted;
        while (!taken.Add(name))
        {
            clashes.TryGetValue(wanted, out var count);
            clashes[wanted] = ++count;
            name = count == 1 ? wanted + "_" : $"{wanted}_{count}";
        }

        return Identifiers.Escape(name);
    }
}
