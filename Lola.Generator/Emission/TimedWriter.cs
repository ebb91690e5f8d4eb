using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Terms;
using Lola.Generator.Timed;

namespace Lola.Generator.Emission;

/// <summary>Writes the members of a timed class. Its own part is the outputs and the methods that take rows.</summary>
internal sealed class TimedWriter : IStepsWriter
{
    private const string RowRemark = """
        /// <remarks>The deadlines before the row run first. A row that is late is taken at the earliest time that is not.</remarks>
        /// <returns>Everything that fired or was violated in this call.</returns>
        """;

    private readonly TimedPlan plan;
    private readonly CodeWriter code;
    private readonly TimedNames names;
    private readonly InputWriter inputs;
    private readonly TimedStepWriter steps;
    private readonly TimeWriter time;

    public TimedWriter(TimedPlan plan, CodeWriter code, MethodWriter methods, DeliveryWriter delivery, VerdictWriter verdict)
    {
        this.plan = plan;
        this.code = code;
        names = plan.TimedNames;
        inputs = new InputWriter(plan, code);
        steps = new TimedStepWriter(plan, code, methods, delivery);
        time = new TimeWriter(plan, code, steps, verdict);
    }

    // Nothing is delayed, and the periods are in the code.
    public void WriteConstants() { }

    public void WritePublicMembers()
    {
        code.Member(
            $"/// <summary>The number of rows of this trace so far.</summary>\npublic long {plan.Names.EventCount} => {plan.Deadlines.Rows.Name};"
        );
        time.WriteProperties();
        foreach (var output in plan.Specification.Outputs)
        {
            var leaves = output.Signals.Select(signal => plan.Helpers.Spell(plan.State.Latest(plan.RestingFrameOf(signal), signal)));
            new OutputWriter(plan, code).WriteAbsentAtFirst(output, leaves, $"{plan.State.CountOf(output.Signals[0]).Name} > 0", "It is");
        }

        foreach (var input in plan.Specification.Inputs)
        {
            WriteRowOf(input);
        }

        WriteStep();
        RunWriter.WhereSpansExist(plan.Options, code, WriteRun);
        time.WriteAdvancing();
    }

    public void WritePrivateMethods()
    {
        time.WriteCatchingUp();
        foreach (var row in plan.Rows)
        {
            steps.Write(row);
            time.WriteSlowPath(row);
        }

        if (plan.Deadline is { } deadline)
        {
            steps.Write(deadline);
        }
    }

    private void WriteRowOf(StreamDeclaration input)
    {
        var parameter = plan.Names.ParameterOf(input);
        var start = $"public Verdict {names.Methods[input]}({ApiValues.TimeSpan} {names.TimeParameter}";
        code.Member($"/// <summary>Takes a row that has <c>{CodeWriter.Xml(input.Name)}</c> alone.</summary>\n{RowRemark}");
        inputs.DocumentParameters([input]);
        code.Block(plan.Options.BySpans(hasSpans => $"{start}, {plan.Api.ShownTypeOf(input.Type, hasSpans)} {parameter})"), () =>
        {
            code.Lines(InputWriter.LengthChecks(plan, [input]));
            code.Line(
                plan.RowOf(input) is { } row
                    ? time.Entry(row, names.TimeParameter)
                    : $"return Step(new Input {{ {names.TimeField} = {names.TimeParameter}, {plan.Names.MemberOf(input)} = {parameter} }});"
            );
        });
    }

    private void WriteStep()
    {
        code.Member($"/// <summary>Takes a row with the inputs that are given, which may be none.</summary>\n{RowRemark}");
        inputs.DocumentParameters();
        code.Arrow(inputs.Signature("public Verdict Step"), $"Step(new Input({inputs.Arguments}))");
        code.Member($"/// <summary>Takes a row.</summary>\n{RowRemark}\n/// <param name=\"{plan.Input}\">The row.</param>");
        code.Block($"public Verdict Step(in Input {plan.Input})", () =>
            code.Line(time.Entry(plan.AnyRow, $"{plan.Input}.{names.TimeField}"))
        );
    }

    private void WriteRun()
    {
        code.Line(
            """
            /// <summary>Takes many rows, with the same results and notices as <see cref="Step(in Input)"/> for each.</summary>
            /// <param name="inputs">The rows.</param>
            /// <param name="verdicts">Receives one verdict for each row.</param>
            /// <exception cref="global::System.ArgumentException">There is not room for every verdict.</exception>
            """
        );
        code.Block(RunWriter.Signature, () =>
        {
            code.Line(RunWriter.RoomCheck);
            code.Block("for (int i = 0; i < inputs.Length; i++)", () => code.Line("verdicts[i] = Step(in inputs[i]);"));
        });
    }
}
