using Lola.Core.Kernel;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the start of a batch: copies a block's inputs into columns, and fills the results' columns a vector at a time.</summary>
internal sealed class VectorWriter(SynchronousPlan plan, CodeWriter code, VectorPlan vectors)
{
    private readonly string t = vectors.Type.Keyword();
    private readonly string index = plan.Control.Index;

    private string Vector => $"{VectorForms.Vector}<{t}>";

    public void Write(string inputs)
    {
        string Copy(Signal input) => $"{vectors.Columns[input]}[{index}] = {inputs}[{index}].{plan.Names.MemberOf(input.Stream)};";

        code.Member($"// The {t} streams that need no other event, for several events at once.");
        code.Lines(
            vectors.Columns.Values.Select(column => $"global::System.Span<{t}> {column} = stackalloc {t}[{VectorPlan.BlockLength}];")
        );
        code.Block($"for (int {index} = 0; {index} < {inputs}.Length; {index}++)", () => code.Lines(vectors.Inputs.Select(Copy)));
        code.Block($"\nfor (int {index} = 0; {index} * {Vector}.Count < {inputs}.Length; {index}++)", () =>
        {
            code.Lines(vectors.Inputs.Select(input => $"var {NameOf(input)} = {VectorOf(input)};"));
            code.Lines(vectors.Outputs.Select(output => $"var {NameOf(output)} = {plan.Helpers.Spell(Lower(output.Definition!))};"));
            code.Lines(vectors.Outputs.Where(vectors.Columns.ContainsKey).Select(output => $"{VectorOf(output)} = {NameOf(output)};"));
        });
        code.Line();
    }

    private string NameOf(Signal signal) => plan.Signals.VariableOf(plan.Resting, signal);

    private string VectorOf(Signal signal) =>
        plan.Helpers.Use(
            $"VectorOf({vectors.Columns[signal]}, {index})",
            $"""
            {Helpers.IfModern}
            /// <summary>One of the vectors that make up a column.</summary>
            {Helpers.Inline}
            public static ref {Vector} VectorOf(global::System.Span<{t}> column, int index) =>
                ref {Helpers.MemoryMarshal}.Cast<{t}, {Vector}>(column)[index];
            #endif
            """
        );

    private Term Lower(Expr expr) =>
        Constants.Of(expr) is { } value
            ? Term.Mutable(Repeat(value), expr.Type)
            : new(expr.Accept(new VectorForms(NameOf, Repeat))!, expr.Type, [.. expr.Children.Select(Lower)]);

    private string Repeat(Value value)
    {
        var source = Helpers.Method("One value in every element.", $"{Vector} Repeat({t} value)", $"new {Vector}(value)");
        return plan.Helpers.Use($"Repeat({CSharp.Literal(value)})", $"{Helpers.IfModern}\n{source}\n#endif");
    }
}
