namespace Lola.Generator.Naming;

/// <summary>Hands out distinct identifiers: the first to ask gets <c>Name</c>, the next ones <c>Name_</c>, <c>Name_2</c> and so on.</summary>
internal sealed class NamePool(IEnumerable<string> reserved)
{
    private readonly HashSet<string> taken = [.. reserved];
    private readonly Dictionary<string, int> clashes = [];

    public bool IsTaken(string name) => taken.Contains(name);

    public void Reserve(IEnumerable<string> names) => taken.UnionWith(names);

    /// <summary>The identifier, escaped if it is a keyword.</summary>
    /// <param name="isUnfit">Rules out further names, for this claim only.</param>
    public string Claim(string wanted, Func<string, bool>? isUnfit = null)
    {
        var name = wanted;
        while (isUnfit?.Invoke(name) == true || !taken.Add(name))
        {
            clashes.TryGetValue(wanted, out var count);
            clashes[wanted] = ++count;
            name = count == 1 ? wanted + "_" : $"{wanted}_{count}";
        }

        return Identifiers.Escape(name);
    }
}
