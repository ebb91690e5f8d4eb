using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes a synchronous <c>Step</c>, and its version for the edges of a trace.</summary>
internal sealed class StepWriter(SynchronousPlan plan, CodeWriter code, MethodWriter methods, DeliveryWriter delivery)
{
    private const string Summary = """
        /// <summary>Takes the next event, updates the outputs and then gives the notices.</summary>
        /// <returns>What this step settled. A delayed trigger or check is about an earlier position.</returns>
        /// <exception cref="global::System.InvalidOperationException">The trace has ended.</exception>
        """;

    private const string NotInline =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]";

    private readonly Control control = plan.Control;
    private readonly InputWriter inputs = new(plan, code);
    private readonly TermFactory terms = methods.NewTerms(plan.Control.Words, plan.IsSplit);
    private readonly string edge = plan.Names.Class.Claim("StepAtEdge");
    private readonly string misuse = plan.Names.Class.Claim("AfterFinish");
    private readonly string verdict = plan.Names.Locals.Claim("verdict");

    /// <summary>A step without an event, after the end of the trace.</summary>
    public string EmptyStep =>
        $"{edge}({(EdgeTakesInput ? "default(Input)" : inputs.List(input => $"default({plan.Api.TypeOf(input.Type)})"))})";

    public string ThrowIfFinished => $"if ({control.Finished.Name})\n{{\n    throw {misuse}();\n}}\n";

    public string NewVerdict => $"new Verdict({string.Join(", ", control.Words)})";

    // An array in an Input cannot become a span on every target, so a step with arrays is written once for each form of event.
    private bool EdgeTakesInput => plan.IsSplit || inputs.HasArrays;

    private string InputParameter => inputs.HasArrays && !plan.IsSplit ? control.Input : "input";

    public void WriteStep()
    {
        code.Member(Summary);
        code.Lines(
            inputs.HasArrays ? ["/// <exception cref=\"global::System.ArgumentException\">An array has the wrong length.</exception>"] : []
        );
        inputs.DocumentParameters();
        if (plan.IsSplit)
        {
            code.Arrow(inputs.Signature("public Verdict Step"), $"Step(new Input({inputs.Arguments}))");
        }
        else
        {
            code.Block(inputs.Signature("public Verdict Step"), () => WriteSteady(readsInput: false));
        }

        code.Member($"{Summary}\n/// <param name=\"{InputParameter}\">The event.</param>");
        if (EdgeTakesInput)
        {
            code.Block($"public Verdict Step(in Input {InputParameter})", () => WriteSteady(readsInput: true));
        }
        else
        {
            code.Line($"public Verdict Step(in Input input) => Step({inputs.List(input => "input." + plan.Names.MemberOf(input))});");
        }
    }

    public void WritePrivateMethods()
    {
        code.Member(
            $"""
            private static global::System.InvalidOperationException {misuse}() =>
                new global::System.InvalidOperationException("The trace has ended. Call Reset() to start a new one.");
            """
        );
        if (plan.Steady is null)
        {
            return;
        }

        var start = $"private Verdict {edge}";
        var ending = plan.MaxDelay > 0 ? ", and those after its end" : "";
        code.Member($"/// <summary>A step that tests which positions exist: the first {plan.Warmup} of a trace{ending}.</summary>");
        code.Block(EdgeTakesInput ? $"{start}(in Input {InputParameter})" : inputs.Signature(start), () =>
            WriteBody(StepPhase.Edge, EdgeTakesInput)
        );
        if (EdgeTakesInput && !plan.IsSplit)
        {
            code.Member(NotInline);
            code.Arrow(inputs.Signature(start), $"{edge}(new Input({inputs.Arguments}))");
        }
    }

    /// <summary>Writes the statements of a step, or for a split step the calls of its parts.</summary>
    public void WriteStatements(StepPhase phase, bool readsInput)
    {
        var statements = StepStatements.Of(
            plan,
            new StepFrame(phase, terms, control.Step, control.Length?.Name) { ReadsInput = readsInput }
        );
        if (!plan.IsSplit)
        {
            code.Line(methods.Print([.. statements]));
            return;
        }

        var number = 0;
        foreach (var (text, _) in methods.InParts(statements, terms))
        {
            var name = plan.Names.Class.Claim($"{phase}Part{++number}");
            methods.AddPart($"private void {name}()", () => code.Line(text));
            code.Line($"{name}();");
        }
    }

    private void WriteSteady(bool readsInput)
    {
        code.Lines(InputWriter.LengthChecks(plan, readsInput ? [] : plan.Specification.Inputs));
        code.Line(
            plan.Steady is null
                ? ThrowIfFinished
                : $$"""
                if (!{{plan.Steady.Name}})
                {
                    return {{control.Finished.Name}} ? throw {{misuse}}() : {{edge}}({{(readsInput ? InputParameter : inputs.Arguments)}});
                }

                """
        );
        WriteBody(StepPhase.Steady, readsInput);
    }

    private void WriteBody(StepPhase phase, bool readsInput) => code.Block("unchecked", () => WriteUnchecked(phase, readsInput));

    private void WriteUnchecked(StepPhase phase, bool readsInput)
    {
        var count = control.Steps.Name;
        if (plan.IsSplit)
        {
            code.Line($"{control.Input} = input;");
        }
        else if (phase == StepPhase.Edge || plan.HasRings)
        {
            code.Line($"long {control.Step} = {count};");
        }

        WriteStatements(phase, readsInput);
        code.Member($"{count}++;");
        if (phase == StepPhase.Edge)
        {
            code.Line($"{plan.Steady!.Name} = {count} >= {plan.Warmup} && !{control.Finished.Name};");
        }

        // The test that is easier to predict comes first.
        var quiet = DeliveryWriter.IsQuiet(control.Words);
        var isDone = plan.InputBits.Count > 0 ? $"({DeliveryWriter.IsUnheard}) || {quiet}" : $"{quiet} || ({DeliveryWriter.IsUnheard})";
        code.Line($"Verdict {verdict} = {NewVerdict};\nreturn {isDone} ? {verdict} : {delivery.Deliver}({verdict});");
    }
}
