using Lola.Core.Kernel;
using Lola.Generator.Settings;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>
/// The bits of a verdict: one for each declaration that can give a notice, in declaration order, then one for a fault,
/// and in a timed class one for a late row.
/// </summary>
internal sealed class Flags
{
    private readonly Dictionary<Declaration, int> indices = [];
    private readonly int count;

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

        count = Sources.Count + (specification.Timing is null ? 1 : 2);
    }

    public IReadOnlyList<Declaration> Sources { get; }

    public ScalarType WordType => count <= 32 ? ScalarType.UInt32 : ScalarType.UInt64;

    public int WordCount => (count + 63) / 64;

    public (int Word, int Shift) Fault => Locate(Sources.Count);

    public (int Word, int Shift) Late => Locate(Sources.Count + 1);

    /// <summary>An input counts if it has a float, which is assumed finite, or an enum, which is assumed to be a member.</summary>
    public static bool IsAssumption(Declaration declaration) =>
        declaration is Check { IsAssumption: true }
        || (declaration is StreamDeclaration { IsInput: true } input && (HasFloat(input) || HasEnum(input)));

    public static bool HasFloat(StreamDeclaration input) => input.Signals.Any(signal => signal.Type.IsFloat());

    public static bool HasEnum(StreamDeclaration input) => input.Type.Leaves().Any(leaf => leaf.Declared.Shape == TypeShape.Enum);

    public static bool IsAssertion(Declaration declaration) => declaration is Check { IsAssumption: false };

    public bool Has(Declaration declaration) => indices.ContainsKey(declaration);

    public (int Word, int Shift) Of(Declaration declaration) => Locate(indices[declaration]);

    /// <summary>The fault's bit among some variables, one for each word.</summary>
    public FaultBit FaultIn(IReadOnlyList<string> words) => new(words[Fault.Word], WordType, Fault.Shift);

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
