using Lola.Core.Kernel;
using Lola.Generator.Settings;

namespace Lola.Generator.State;

/// <summary>The bits of a verdict: one for each declaration that can give a notice, in declaration order, and a last one for a fault.</summary>
internal sealed class Flags
{
    private readonly Dictionary<Declaration, int> indices = [];

    public Flags(Specification specification, RuntimeChecks checks)
    {
        Sources =
        [
            .. specification.Declarations.Where(declaration =>
                declaration is Trigger
                || (IsAssumption(declaration) && checks != RuntimeChecks.None)
                || (IsAssertion(declaration) && checks == RuntimeChecks.All)
            ),
        ];
        foreach (var source in Sources)
        {
            indices[source] = indices.Count;
        }
    }

    public IReadOnlyList<Declaration> Sources { get; }

    public ScalarType WordType => Sources.Count < 32 ? ScalarType.UInt32 : ScalarType.UInt64;

    public int WordCount => (Sources.Count / 64) + 1;

    public (int Word, int Shift) Fault => Locate(Sources.Count);

    /// <summary>A float input counts, since it is assumed finite.</summary>
    public static bool IsAssumption(Declaration declaration) =>
        declaration is Check { IsAssumption: true }
        || (declaration is StreamDeclaration { IsInput: true } input && input.Signals.Any(signal => signal.Type.IsFloat()));

    public static bool IsAssertion(Declaration declaration) => declaration is Check { IsAssumption: false };

    public bool Has(Declaration declaration) => indices.ContainsKey(declaration);

    public (int Word, int Shift) Of(Declaration declaration) => Locate(indices[declaration]);

    /// <summary>The bits of some sources, for each word that has any.</summary>
    public IEnumerable<(int Word, ulong Mask)> Masks(Func<Declaration, bool> include) =>
        Sources
            .Where(include)
            .Select(Of)
            .GroupBy(bit => bit.Word, (word, bits) => (word, bits.Aggregate(0UL, (mask, bit) => mask | (1UL << bit.Shift))));

    /// <summary>A word's name: <c>bits</c> if there is one, else <c>bits0</c>, <c>bits1</c> and so on.</summary>
    public string Name(string stem, int word) => WordCount == 1 ? stem : $"{stem}{word}";

    private static (int Word, int Shift) Locate(int index) => (index / 64, index % 64);
}
