using Lola.Core.Kernel;

namespace Lola.Generator.State;

/// <summary>One value of a saved state, or several in a row, as C# over the fields.</summary>
/// <param name="Read">An expression for the value.</param>
/// <param name="Write">Statements that put the local <c>value</c> back, into a monitor that has just been reset.</param>
internal sealed record SavedValues(ScalarType Type, string Read, string Write)
{
    /// <summary>With more than one, the local <c>i</c> counts them from 0.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Where this is false, zero is saved and nothing is put back. Null if it always holds.</summary>
    public string? Exists { get; init; }

    /// <summary>Declares a local that <see cref="Read"/> needs.</summary>
    public string? Local { get; init; }

    public static SavedValues Of(Field field) => new(field.Type, field.Name, $"{field.Name} = value;");

    /// <param name="at">Describes the value with an index, which it gets as C#.</param>
    public static SavedValues Several(int count, Func<string, SavedValues> at) => at(count == 1 ? "0" : "i") with { Count = count };

    /// <summary>Runs a statement for each of the values.</summary>
    public string ForEach(string statement) => Count == 1 ? statement : $"for (int i = 0; i < {Count}; i++) {statement}";
}
