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

/// <summary>All of a monitor's state.</summary>
/// <param name="isSplit">Whether a step has several methods, which cannot share locals.</param>
internal sealed class Fields(PublicNames names, string className, bool isSplit)
{
    private readonly NamePool pool = new([className]);
    private readonly List<Field> all = [];

    public IReadOnlyList<Field> All => all;

    public static string StemOf(Signal signal) => Identifiers.Camel(signal.Name);

    /// <summary>A name for a field that is not of a scalar type.</summary>
    public string Claim(string stem) => pool.Claim("_" + stem);

    public Field Add(string stem, Value initial, string purpose, bool isResultOnly = false) =>
        Keep(new(Claim(stem), names.Locals.Claim(stem), initial, purpose) { IsResultOnly = isResultOnly });

    /// <summary>A variable that lives for one step.</summary>
    public string Scratch(string stem, ScalarType type) =>
        isSplit ? Add(stem, Value.Zero(type), "passed between the parts of a step").Name : names.Locals.Claim(stem);

    /// <summary>The left side of a scratch variable's first assignment.</summary>
    public string Declare(string scratch, ScalarType type) => isSplit ? scratch : $"{type.Keyword()} {scratch}";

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
