using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes <c>Step</c>, and its version for the edges of a trace.</summary>
internal sealed class StepWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods, NoticeWriter notices)
{
    private const string Summary = """
        /// <summary>Takes the next event, updates the outputs and then gives the notices.</summary>
        /// <returns>What this step settled. A delayed trigger or check is about an earlier position.</returns>
        /// <exception cref="global::System.InvalidOperationException">The trace has ended.</exception>
        """;

    private readonly Control control = plan.Control;
    private readonly InputWriter inputs = new(plan, code);
    private readonly string edge = plan.Names.Class.Claim("StepAtEdge");
    private readonly string misuse = plan.Names.Class.Claim("AfterFinish");
    private readonly string verdict = plan.Names.Locals.Claim("verdict");

    /// <summary>A step without an event, after the end of the trace.</summary>
    public string EmptyStep =>
        $"{edge}({(plan.IsSplit ? "default(Input)" : inputs.List(input => $"default({CSharp.TypeName(input.Type)})"))})";

    public string ThrowIfFinished => $"if ({control.Finished.Name})\n{{\n    throw {misuse}();\n}}\n";

    public string NewVerdict => $"new Verdict({string.Join(", ", control.Words)})";

    public void WriteStep()
    {
        var arguments = inputs.List(plan.Names.ParameterOf);
        code.Member(Summary);
        inputs.DocumentParameters();
        if (plan.IsSplit)
        {
            code.Line($"public Verdict Step({inputs.Parameters}) => Step(new Input({arguments}));");
        }
        else
        {
            code.Block($"public Verdict Step({inputs.Parameters})", () => WriteSteady(arguments));
        }

        code.Member($"{Summary}\n/// <param name=\"input\">The event.</param>");
        if (plan.IsSplit)
        {
            code.Block("public Verdict Step(in Input input)", () => WriteSteady("input"));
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
        if (plan.Steady is not null)
        {
            code.Member(
                $"/// <summary>A step that tests which positions exist: the first {plan.Warmup} of a trace{(plan.MaxDelay > 0 ? ", and those after its end" : "")}.</summary>"
            );
            code.Block($"private Verdict {edge}({(plan.IsSplit ? "in Input input" : inputs.Parameters)})", () => WriteBody(Phase.Edge));
        }
    }

    private void WriteSteady(string arguments)
    {
        code.Line(
            plan.Steady is null
                ? ThrowIfFinished
                : $$"""
                if (!{{plan.Steady.Name}})
                {
                    return {{control.Finished.Name}} ? throw {{misuse}}() : {{edge}}({{arguments}});
                }

                """
        );
        WriteBody(Phase.Steady);
    }

    private void WriteBody(Phase phase) => code.Block("unchecked", () =>
        {
            var count = control.Steps.Name;
            if (plan.IsSplit)
            {
                code.Line($"{control.Input} = input;");
            }
            else if (phase == Phase.Edge || plan.HasRings)
            {
                code.Line($"long {control.Step} = {count};");
            }

            methods.WriteStep(phase);
            code.Member($"{count}++;");
            if (phase == Phase.Edge)
            {
                code.Line($"{plan.Steady!.Name} = {count} >= {plan.Warmup} && !{control.Finished.Name};");
            }

            // The test that is easier to predict comes first.
            var (quiet, unheard) = (
                control.Words is [var only] ? $"{only} == 0" : $"({string.Join(" | ", control.Words)}) == 0",
                "Triggered == null && Violated == null"
            );
            code.Line(
                $"""
                Verdict {verdict} = {NewVerdict};
                return {(
                    plan.InputBits.Count > 0 ? $"({unheard}) || {quiet}" : $"{quiet} || ({unheard})"
                )} ? {verdict} : {notices.Deliver}({verdict});
                """
            );
        });
}
