using Lola.Core.Kernel;

namespace Lola.Verifier.Encodings;

/// <summary>The first few numbers that a specification compares or computes with. Facts about them tend to be the ones that a proof needs.</summary>
internal sealed class Landmarks
{
    private const int Most = 12;

    private readonly List<Rational> numbers = [];

    public IReadOnlyList<Rational> Numbers => numbers;

    public void Note(Rational constant)
    {
        if (numbers.Count < Most && constant.Sign != 0 && !numbers.Contains(constant))
        {
            numbers.Add(constant);
        }
    }
}
