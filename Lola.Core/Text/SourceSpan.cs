namespace Lola.Core.Text;

/// <summary>The characters from <paramref name="Start"/> up to, and not including, <paramref name="End"/>.</summary>
internal readonly record struct SourceSpan(int Start, int End)
{
    public int Length => End - Start;

    public SourceSpan To(SourceSpan last) => new(Start, last.End);

    public bool Contains(SourceSpan other) => Start <= other.Start && other.End <= End;
}
