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

    public void Note(Term term)
    {
        if (term.Form.Helpers.Count > 0)
        {
            Helpers.AddRange(term.Form.Helpers.Where(helpers.Add));
        }

        if (term.Outlined is { } outlined && methods.Add(outlined.Method))
        {
            Outlined.Enqueue(outlined);
        }
    }
}
