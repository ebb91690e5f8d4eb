using Lola.Core.Kernel;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the start of a batch: copies a block's inputs into columns, and fills the results' columns a vector at a time.</summary>
internal sealed class VectorWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods, VectorPlan vectors)
{
    private const string Numerics = "global::System.Numerics.Vector";

    private readonly string t = vectors.Type.Keyword();
    private readonly string index = plan.Control.Index;

    private string Vector => $"{Numerics}<{t}>";

    public void Write(string inputs)
    {
        code.Member($"// The {t} streams that need no other event, for several events at once.");
        code.Lines(
            vectors.Columns.Values.Select(column => $"global::System.Span<{t}> {column} = stackalloc {t}[{VectorPlan.BlockLength}];")
        );
        code.Block($"for (int {index} = 0; {index} < {inputs}.Length; {index}++)", () =>
            code.Lines(
                vectors.Inputs.Select(input =>
                    $"{vectors.Columns[input]}[{index}] = {inputs}[{index}].{plan.Names.MemberOf(input.Stream)};"
                )
            )
        );
        code.Block($"\nfor (int {index} = 0; {index} * {Vector}.Count < {inputs}.Length; {index}++)", () =>
        {
            code.Lines(vectors.Inputs.Select(input => $"var {NameOf(input)} = {Lanes(input)};"));
            code.Lines(vectors.Outputs.Select(output => $"var {NameOf(output)} = {methods.Spell(Lower(output.Definition!))};"));
            code.Lines(vectors.Outputs.Where(vectors.Columns.ContainsKey).Select(output => $"{Lanes(output)} = {NameOf(output)};"));
        });
        code.Line();
    }

    private string NameOf(Signal signal) => plan.Signals.VariableOf(methods.Resting, signal);

    private string Lanes(Signal signal) =>
        methods.Spell(
            new Term(
                methods.Helpers.Call(
                    $"Lanes({vectors.Columns[signal]}, {index})",
                    $"""
                    {Helpers.IfModern}
                    /// <summary>One of the vectors that make up a column.</summary>
                    {Helpers.Inline}
                    public static ref {Vector} Lanes(global::System.Span<{t}> column, int index) =>
                        ref {Helpers.MemoryMarshal}.Cast<{t}, {Vector}>(column)[index];
                    #endif
                    """
                ),
                vectors.Type
            )
        );

    private Term Lower(Expr expr)
    {
        if (Constants.Of(expr) is { } value)
        {
            return Repeat(value);
        }

        Term Apply(Form form, params Term[] more) => new(form, expr.Type, [.. expr.Children.Select(Lower), .. more]);
        return (expr as Operation)?.Operator switch
        {
            null => Term.Mutable(NameOf(((Read)expr).Signal), expr.Type),
            Operator.Add => Apply(Form.Infix("+", Tightness.Additive)),
            Operator.Subtract => Apply(Form.Infix("-", Tightness.Additive)),
            Operator.Multiply => Apply(Form.Infix("*", Tightness.Multiplicative)),
            Operator.Divide => Apply(Form.Infix("/", Tightness.Multiplicative)),

            // Some runtimes negate a vector by subtracting it from zero, which loses the sign of a zero.
            Operator.Negate => Apply(Form.Infix("*", Tightness.Multiplicative), Repeat(Value.Float(expr.Type, -1))),
            Operator.Abs => Apply(new($"{Numerics}.Abs({{0}})")),
            _ => Apply(new($"{Numerics}.SquareRoot({{0}})")),
        };
    }

    private Term Repeat(Value value)
    {
        var source = Helpers.Method("One value in every lane.", $"{Vector} Repeat({t} value)", $"new {Vector}(value)");
        return new(methods.Helpers.Call($"Repeat({CSharp.Literal(value)})", $"{Helpers.IfModern}\n{source}\n#endif"), value.Type);
    }
}
