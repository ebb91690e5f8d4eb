namespace Lola.Generator.Terms;

/// <summary>One line of a step: <paramref name="Template"/> with <c>{0}</c>, <c>{1}</c> and so on for its terms.</summary>
internal sealed record Statement(string Template, params Term[] Terms)
{
    /// <summary>The variable that holds the one term's value from here on.</summary>
    public string? Defines { get; init; }

    /// <summary>Whether its terms may go unevaluated.</summary>
    public bool IsConditional { get; init; }

    public int Size => 1 + (Template.Length / 16) + Terms.Sum(term => term.Size);

    /// <summary>Starts a paragraph.</summary>
    public static Statement Comment(string text) => new("\n// " + CSharp.Comment(text));
}
