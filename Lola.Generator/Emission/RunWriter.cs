using Lola.Generator.Settings;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes a synchronous <c>Run</c>, and the loop that keeps the state in locals.</summary>
internal sealed class RunWriter(SynchronousPlan plan, CodeWriter code, StepWriter steps)
{
    public const string Signature = $"public void Run({Inputs} inputs, global::System.Span<Verdict> verdicts)";

    public const string RoomCheck = """
        if (verdicts.Length < inputs.Length)
        {
            throw new global::System.ArgumentException("There must be room for one verdict for each input.", nameof(verdicts));
        }

        """;

    private const string Inputs = "global::System.ReadOnlySpan<Input>";

    // Few enough events to be in the nearest cache still after the scan.
    private const int ScanLength = 256;

    private readonly string batch = plan.Names.Class.Claim("RunSteady");

    /// <summary>Writes members that a target without spans lacks.</summary>
    public static void WhereSpansExist(MonitorOptions options, CodeWriter code, Action members)
    {
        if (options.Spans == SpanSupport.Absent)
        {
            return;
        }

        var isConditional = options.Spans == SpanSupport.ByFramework;
        code.Member(isConditional ? MonitorOptions.IfSpans : "");
        members();
        code.Line(isConditional ? "#endif" : "");
    }

    public void Write() => WhereSpansExist(plan.Options, code, () =>
        {
            code.Line(
                """
                /// <summary>Takes many events, with the same results and notices as <see cref="Step(in Input)"/> for each.</summary>
                /// <param name="inputs">The events.</param>
                /// <param name="verdicts">Receives one verdict for each event.</param>
                /// <exception cref="global::System.ArgumentException">There is not room for every verdict.</exception>
                /// <exception cref="global::System.InvalidOperationException">The trace has ended.</exception>
                """
            );
            code.Block(Signature, WriteRun);
            if (!plan.IsSplit)
            {
                WriteBatch();
            }
        });

    private void WriteRun()
    {
        code.Line(steps.ThrowIfFinished);
        code.Line(RoomCheck);
        code.Block("for (int i = 0; i < inputs.Length; i++)", () =>
        {
            if (!plan.IsSplit)
            {
                WriteBatchCall();
            }

            code.Member("verdicts[i] = Step(in inputs[i]);");
        });
    }

    private void WriteBatchCall()
    {
        const string Rest = "inputs.Length - 1 - i";
        var most = plan.Vectors.Count > 0 ? VectorPlan.BlockLength : ScanLength;
        var isSteady = plan.Steady?.Name ?? "!" + plan.Control.Finished.Name;
        code.Line(
            $"""
            {Helpers.IfModern}
            // Handlers may look at the monitor, and the last event sets the properties: both need a whole step.
            int rest = {(plan.Vectors.Count > 0 || plan.ScansBools ? $"{CSharp.Math}.Min({Rest}, {most})" : Rest)};
            """
        );
        code.Block($"if (rest > 0 && {isSteady} && {DeliveryWriter.IsUnheard})", () =>
        {
            code.Lines(plan.ScansBools ? [Scan()] : []);
            code.Line($"{batch}(inputs.Slice(i, rest), ref verdicts[i]);\ni += rest;");
        });
        code.Line("#endif");
    }

    private string Scan()
    {
        var bytes = $"{Helpers.MemoryMarshal}.AsBytes(inputs.Slice(i, rest))";
        return $"""
            {Helpers.IfScanning}
            // A bool from raw memory may be neither 0 nor 1. Its event gets a whole step too.
            int odd = global::System.MemoryExtensions.IndexOfAnyExceptInRange({bytes}, (byte)0, (byte)1);
            rest = odd < 0 ? rest : odd / {plan.Specification.Inputs.Count};
            #endif
            """;
    }

    private void WriteBatch()
    {
        var inputs = plan.Names.Locals.Claim("inputs");
        var result = plan.Names.Locals.Claim("result");
        const string Summary = "Steps with the state in locals, leaving out what only the properties show.";
        code.Member($"{Helpers.IfModern}\n/// <summary>{Summary} The caller has checked the room for the verdicts.</summary>");
        code.Block($"private void {batch}({Inputs} {inputs}, ref Verdict {result})", () =>
            code.Block("unchecked", () => WriteLoop(inputs, result))
        );
        code.Line("#endif");
    }

    private void WriteLoop(string inputs, string result)
    {
        foreach (var vectors in plan.Vectors)
        {
            new VectorWriter(plan, code, vectors).Write(inputs);
        }

        var input = plan.Control.Input;
        var index = plan.Control.Index;
        var state = plan.Fields.All.Where(field => !field.IsResultOnly && (plan.HasRings || field != plan.Control.Steps)).ToList();
        code.Lines(state.Select(field => $"{field.Type.Keyword()}{(field.IsRing ? "[]" : "")} {field.Local} = {field.Name};"));
        code.Line($"ref Input {input} = ref {Helpers.MemoryMarshal}.GetReference({inputs});");
        code.Line(plan.HasRings ? "" : $"{plan.Control.Steps.Name} += {inputs}.Length;");

        // Counting down frees a register, unless columns need the index.
        var range = plan.Vectors.Count > 0 ? $"0; {index} < {inputs}.Length; {index}++" : $"{inputs}.Length; {index} > 0; {index}--";
        code.Block($"\nfor (int {index} = {range}{(plan.HasRings ? $", {plan.Control.Step}++" : "")})", () =>
        {
            steps.WriteStatements(StepPhase.Batch, readsInput: true);
            code.Member($"{result} = {steps.NewVerdict};");
            code.Lines(new[] { result, input }.Select(cursor => $"{cursor} = ref {Helpers.Unsafe}.Add(ref {cursor}, 1);"));
        });
        code.Line();
        code.Lines(state.Where(field => !field.IsRing).Select(field => $"{field.Name} = {field.Local};"));
    }
}
