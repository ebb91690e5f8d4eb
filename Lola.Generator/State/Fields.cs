using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>One value of the monitor's state, or with a <see cref="Length"/> a ring buffer that steps index.</summary>
/// <param name="Local">What <c>Run</c> calls its copy.</param>
/// <param name="Initial">The value at the start of a trace; for a ring, that of every element.</param>
internal sealed record Field(string Name, string Local, Value Initial, string Purpose, int Length = 0)
{
    public ScalarType Type => Initial.Type;

    public bool IsRing => Length > 0;

    public long Bytes => (long)Math.Max(1, Length) * Type.Bits() / 8;

    /// <summary>Whether no step reads what an earlier one left in it.</summary>
    public bool IsResultOnly { get; init; }
}

/// <summary>A field that is no scalar and no ring.</summary>
/// <param name="Declaration">What follows <c>private</c>.</param>
/// <param name="Reset">The statement that makes it ready for a new trace, if it needs one.</param>
internal sealed record CompoundField(string Declaration, string Purpose, long Bytes, string? Reset = null);

/// <summary>All of a monitor's state.</summary>
internal sealed class Fields(PublicNames names, IEnumerable<string> reserved)
{
    public const string PassedOn = "passed between the parts of a step";

    private readonly NamePool pool = new(reserved);
    private readonly List<Field> all = [];
    private readonly List<CompoundField> compounds = [];

    public IReadOnlyList<Field> All => all;

    public IReadOnlyList<CompoundField> Compounds => compounds;

    /// <summary>Set where a step has several methods, which cannot share locals.</summary>
    public bool ScratchInFields { get; set; }

    public static long BytesOf(IEnumerable<Signal> signals) => signals.Sum(signal => signal.Type.Bits() / 8);

    public static string StemOf(Signal signal) => Identifiers.Camel(signal.Name);

    /// <summary>A name for a field that is not of a scalar type.</summary>
    public string Claim(string stem) => pool.Claim("_" + stem, names.Class.IsTaken);

    public void Add(CompoundField compound) => compounds.Add(compound);

    public Field Add(string stem, Value initial, string purpose, bool isResultOnly = false) =>
        Keep(new(Claim(stem), names.Locals.Claim(stem), initial, purpose) { IsResultOnly = isResultOnly });

    /// <summary>A variable that lives for one step.</summary>
    public string Scratch(string stem, ScalarType type) =>
        ScratchInFields ? Add(stem, Value.Zero(type), PassedOn).Name : names.Locals.Claim(stem);

    /// <summary>The left side of a scratch variable's first assignment.</summary>
    public string Declare(string scratch, ScalarType type) => ScratchInFields ? scratch : $"{type.Keyword()} {scratch}";

    /// <summary>Its length is a power of two, so that a mask wraps the index.</summary>
    public Field AddRing(string stem, Value initial, string purpose, int values)
    {
        var length = 2;
        while (length < values)
        {
            length *= 2;
        }

        return Keep(new(Claim(stem), names.Locals.Claim(stem), initial, purpose, length));
    }

    private Field Keep(Field field)
    {
        all.Add(field);
        return field;
    }
}
