using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Prints statements, and afterwards writes the methods that they call.</summary>
internal sealed class MethodWriter(MonitorPlan plan, CodeWriter code)
{
    private readonly List<(string Signature, Action Body)> parts = [];
    private readonly List<string> locals = [];
    private int outlined;

    /// <param name="words">The variables that hold the step's verdict.</param>
    /// <param name="isSplit">Whether the step keeps its values in fields, so that a large term can become a method.</param>
    public TermFactory NewTerms(IReadOnlyList<string> words, bool isSplit) =>
        new(plan.Helpers, plan.Flags.FaultIn(words), isSplit ? () => plan.Names.Class.Claim($"Subexpression{++outlined}") : null);

    /// <summary>Names the locals of one method.</summary>
    public Func<string> NewLocals()
    {
        var used = 0;
        return () =>
        {
            if (used == locals.Count)
            {
                locals.Add(plan.Names.Locals.Claim($"shared{used + 1}"));
            }

            return locals[used++];
        };
    }

    public string Print(IReadOnlyList<Statement> statements, Func<string>? nameLocal = null) =>
        string.Join("\n", BlockPrinter.Print(statements, plan.Callees, nameLocal ?? NewLocals()));

    /// <summary>Cuts statements into parts of a size that the JIT compiler optimises, and prints each.</summary>
    /// <remarks>Parts share no terms, so those of a printed part are dropped. Keeping them makes a large file slower for each stream.</remarks>
    public IEnumerable<(string Text, int Size)> InParts(
        IEnumerable<Statement> statements,
        TermFactory terms,
        Func<string>? nameLocal = null
    )
    {
        var part = new List<Statement>();
        var size = 0;
        foreach (var statement in statements)
        {
            part.Add(statement);
            size += statement.Size;
            if (size >= TermFactory.MethodSize)
            {
                yield return (Print(part, nameLocal), size);
                part.Clear();
                size = 0;
                terms.Forget();
            }
        }

        if (part.Count > 0)
        {
            yield return (Print(part, nameLocal), size);
        }
    }

    /// <summary>Notes a private method, to be written with the other parts. Its body is unchecked.</summary>
    public void AddPart(string signature, Action body) => parts.Add((signature, body));

    public void WriteParts()
    {
        parts.ForEach(part => WritePart(part.Signature, part.Body));
        while (plan.Callees.Outlined.Count > 0)
        {
            var (name, body) = plan.Callees.Outlined.Dequeue();
            WritePart($"private {body.Type.Keyword()} {name}()", () => code.Line(Print([new("return {0};", body)])));
        }
    }

    public void WriteHelpers()
    {
        if (plan.Callees.Helpers.Count > 0)
        {
            code.Block($"\nprivate static class {plan.HelperClass}", () => plan.Callees.Helpers.ForEach(code.Member));
        }
    }

    private void WritePart(string signature, Action body) => code.Block("\n" + signature, () => code.Block("unchecked", body));
}
