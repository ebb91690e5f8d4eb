using Lola.Generator.Settings;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes <c>Run</c>, and the loop that keeps the state in locals.</summary>
internal sealed class RunWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods, StepWriter steps)
{
    private const string Inputs = "global::System.ReadOnlySpan<Input>", Verdicts = "global::System.Span<Verdict>";

    private readonly string batch = plan.Names.Class.Claim("RunSteady");

    public void Write()
    {
        if (plan.Options.Spans == SpanSupport.Absent)
        {
            return;
        }

        var isConditional = plan.Options.Spans == SpanSupport.ByFramework;
        code.Member((isConditional ? $"#if !({string.Join(" || ", MonitorOptions.FrameworksWithoutSpans)})\n" : "") + """
            /// <summary>Takes many events, with the same results and notices as <see cref="Step(in Input)"/> for each.</summary>
            /// <param name="inputs">The events.</param>
            /// <param name="verdicts">Receives one verdict for each event.</param>
            /// <exception cref="global::System.ArgumentException">There is not room for every verdict.</exception>
            /// <exception cref="global::System.InvalidOperationException">The trace has ended.</exception>
            """);
        code.Block($"public void Run({Inputs} inputs, {Verdicts} verdicts)", WriteRun);
        if (!plan.IsSplit)
        {
            WriteBatch();
        }

        code.Line(isConditional ? "#endif" : "");
    }

    private void WriteRun()
    {
        code.Line(steps.ThrowIfFinished);
        code.Line("""
            if (verdicts.Length < inputs.Length)
            {
                throw new global::System.ArgumentException("There must be room for one verdict for each input.", nameof(verdicts));
            }

            """);
        code.Block("for (int i = 0; i < inputs.Length; i++)", () =>
        {
            code.Line(plan.IsSplit ? "" : $$"""
                // Handlers may look at the monitor, and the last event sets the properties: both need a whole step.
                int rest = inputs.Length - 1 - i;
                if (rest > 0 && {{plan.Steady?.Name ?? "!" + plan.Control.Finished.Name}} && Triggered == null && Violated == null)
                {
                    {{batch}}(inputs.Slice(i, rest), verdicts.Slice(i));
                    i += rest;
                }

                """);
            code.Line("verdicts[i] = Step(in inputs[i]);");
        });
    }

    private void WriteBatch()
    {
        var locals = plan.Names.Locals;
        var (inputs, verdicts, index, input) = (locals.Claim("inputs"), locals.Claim("verdicts"), locals.Claim("i"), plan.Control.Input);
        var indexesRings = plan.HasRings;
        var state = plan.Fields.All.Where(field => !field.IsResultOnly && (indexesRings || field != plan.Control.Steps)).ToList();
        code.Member("/// <summary>Steps with the state in locals, leaving out what only the properties show.</summary>");
        code.Block($"private void {batch}({Inputs} {inputs}, {Verdicts} {verdicts})", () => code.Block("unchecked", () =>
        {
            code.Lines(state.Select(field => $"{field.Type.Keyword()}{(field.IsRing ? "[]" : "")} {field.Local} = {field.Name};"));
            code.Line(indexesRings ? "" : $"{plan.Control.Steps.Name} += {inputs}.Length;");
            code.Member($"// With equal lengths, no index needs checking.\n{verdicts} = {verdicts}.Slice(0, {inputs}.Length);");
            code.Block($"for (int {index} = 0; {index} < {inputs}.Length; {index}++{(indexesRings ? $", {plan.Control.Step}++" : "")})", () =>
            {
                code.Line($"ref readonly Input {input} = ref {inputs}[{index}];");
                methods.WriteStep(Phase.Batch);
                code.Member($"{verdicts}[{index}] = {steps.NewVerdict};");
            });
            code.Line();
            code.Lines(state.Where(field => !field.IsRing).Select(field => $"{field.Name} = {field.Local};"));
        }));
    }
}
