namespace Lola.Generator.Naming;

/// <summary>The members that the user's own parts of a class declare or inherit. It compares by value, as the compiler's cache needs.</summary>
internal sealed record OwnMembers
{
    private readonly string all;
    private readonly string exclusive;

    /// <param name="exclusive">Those beside which no generated method of the same name can stand: all but the methods that it would overload.</param>
    public OwnMembers(IEnumerable<string> all, IEnumerable<string> exclusive)
    {
        this.all = Join(all);
        this.exclusive = Join(exclusive);
    }

    public static OwnMembers None { get; } = new([], []);

    public HashSet<string> All() => Split(all);

    public HashSet<string> Exclusive() => Split(exclusive);

    private static string Join(IEnumerable<string> names) =>
        string.Join(" ", names.Distinct().OrderBy(name => name, StringComparer.Ordinal));

    private static HashSet<string> Split(string names) => [.. names.Split([' '], StringSplitOptions.RemoveEmptyEntries)];
}
