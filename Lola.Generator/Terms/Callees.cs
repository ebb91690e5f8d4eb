namespace Lola.Generator.Terms;

/// <summary>What the printed code calls, so that the class holds that and no more.</summary>
internal sealed class Callees
{
    private readonly HashSet<string> helpers = [];
    private readonly HashSet<string> methods = [];

    /// <summary>The helper methods' sources, in the order of their first use.</summary>
    public List<string> Helpers { get; } = [];

    /// <summary>The outlined terms that are called and not yet written.</summary>
    public Queue<(string Method, Term Body)> Outlined { get; } = new();

    public void Note(IEnumerable<string> sources) => Helpers.AddRange(sources.Where(helpers.Add));

    public void Note(Term term)
    {
        if (term.Form.Helpers.Count > 0)
        {
            Note(term.Form.Helpers);
        }

        if (term.Outlined is { } outlined && methods.Add(outlined.Method))
        {
            Outlined.Enqueue(outlined);
        }
    }
}
