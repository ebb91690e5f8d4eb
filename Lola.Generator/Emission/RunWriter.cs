using Lola.Generator.Settings;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes <c>Run</c>, and the loop that keeps the state in locals.</summary>
internal sealed class RunWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods, StepWriter steps)
{
    private const string Inputs = "global::System.ReadOnlySpan<Input>",
        Verdicts = "global::System.Span<Verdict>";

    // Few enough events to be in the nearest cache still after the scan.
    private const int ScanLength = 256;

    private readonly string batch = plan.Names.Class.Claim("RunSteady");

    private int? BlockLength =>
        plan.Vectors.Count > 0 ? VectorPlan.BlockLength
        : plan.ScansBools ? ScanLength
        : null;

    private string Scan =>
        $"""
            {Helpers.IfScanning}
                // A bool from raw memory may be neither 0 nor 1. Its event gets a whole step too.
                int odd = global::System.MemoryExtensions.IndexOfAnyExceptInRange({Helpers.MemoryMarshal}.AsBytes(inputs.Slice(i, rest)), (byte)0, (byte)1);
                rest = odd < 0 ? rest : odd / {plan.Specification.Inputs.Count};
            #endif
            """;

    public void Write()
    {
        if (plan.Options.Spans == SpanSupport.Absent)
        {
            return;
        }

        var isConditional = plan.Options.Spans == SpanSupport.ByFramework;
        code.Member(
            (isConditional ? $"#if !({string.Join(" || ", MonitorOptions.FrameworksWithoutSpans)})\n" : "")
                + """
                /// <summary>Takes many events, with the same results and notices as <see cref="Step(in Input)"/> for each.</summary>
                /// <param name="inputs">The events.</param>
                /// <param name="verdicts">Receives one verdict for each event.</param>
                /// <exception cref="global::System.ArgumentException">There is not room for every verdict.</exception>
                /// <exception cref="global::System.InvalidOperationException">The trace has ended.</exception>
                """
        );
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
        code.Line(
            """
            if (verdicts.Length < inputs.Length)
            {
                throw new global::System.ArgumentException("There must be room for one verdict for each input.", nameof(verdicts));
            }

            """
        );
        code.Block("for (int i = 0; i < inputs.Length; i++)", () =>
        {
            code.Line(
                plan.IsSplit
                    ? ""
                    : $$"""
                    {{Helpers.IfModern}}
                    // Handlers may look at the monitor, and the last event sets the properties: both need a whole step.
                    int rest = {{(
                        BlockLength is { } most ? $"{CSharp.Math}.Min(inputs.Length - 1 - i, {most})" : "inputs.Length - 1 - i"
                    )}};
                    if (rest > 0 && {{plan.Steady?.Name ?? "!" + plan.Control.Finished.Name}} && Triggered == null && Violated == null)
                    {{{(plan.ScansBools ? "\n" + Scan : "")}}
                        {{batch}}(inputs.Slice(i, rest), ref verdicts[i]);
                        i += rest;
                    }
                    #endif

                    """
            );
            code.Line("verdicts[i] = Step(in inputs[i]);");
        });
    }

    private void WriteBatch()
    {
        var (inputs, result, input, index) = (
            plan.Names.Locals.Claim("inputs"),
            plan.Names.Locals.Claim("result"),
            plan.Control.Input,
            plan.Control.Index
        );
        var state = plan.Fields.All.Where(field => !field.IsResultOnly && (plan.HasRings || field != plan.Control.Steps)).ToList();
        code.Member(
            $"{Helpers.IfModern}\n/// <summary>Steps with the state in locals, leaving out what only the properties show. The caller has checked the room for the verdicts.</summary>"
        );
        code.Block($"private void {batch}({Inputs} {inputs}, ref Verdict {result})", () => code.Block("unchecked", () =>
            {
                foreach (var vectors in plan.Vectors)
                {
                    new VectorWriter(plan, code, methods, vectors).Write(inputs);
                }

                code.Lines(state.Select(field => $"{field.Type.Keyword()}{(field.IsRing ? "[]" : "")} {field.Local} = {field.Name};"));
                code.Line($"ref Input {input} = ref {Helpers.MemoryMarshal}.GetReference({inputs});");
                code.Line(plan.HasRings ? "" : $"{plan.Control.Steps.Name} += {inputs}.Length;");

                // Counting down frees a register, unless columns need the index.
                var range =
                    plan.Vectors.Count > 0 ? $"0; {index} < {inputs}.Length; {index}++" : $"{inputs}.Length; {index} > 0; {index}--";
                code.Block($"\nfor (int {index} = {range}{(plan.HasRings ? $", {plan.Control.Step}++" : "")})", () =>
                {
                    methods.WriteStep(Phase.Batch);
                    code.Member($"{result} = {steps.NewVerdict};");
                    code.Lines(new[] { result, input }.Select(cursor => $"{cursor} = ref {Helpers.Unsafe}.Add(ref {cursor}, 1);"));
                });
                code.Line();
                code.Lines(state.Where(field => !field.IsRing).Select(field => $"{field.Name} = {field.Local};"));
            }));
        code.Line("#endif");
    }
}
