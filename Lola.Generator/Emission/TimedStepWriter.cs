using Lola.Generator.Steps;
using Lola.Generator.Terms;
using Lola.Generator.Timed;

namespace Lola.Generator.Emission;

/// <summary>Writes the private method for one kind of timed step.</summary>
internal sealed class TimedStepWriter(TimedPlan plan, CodeWriter code, MethodWriter methods, DeliveryWriter delivery)
{
    /// <summary>The local for a step's verdict.</summary>
    public string Verdict { get; } = plan.Names.Locals.Claim("verdict");

    /// <summary>The variable for a handler's exception.</summary>
    public string Failure { get; } = plan.Names.Locals.Claim("failure");

    public string Arguments(StepMethod step) =>
        step switch
        {
            { IsDeadline: true } => $"{plan.Now}, ref {Failure}",
            { Input: { } input } => $"{plan.Now}, {plan.Names.ParameterOf(input)}",
            _ => $"{plan.Now}, in {plan.Input}",
        };

    /// <summary>The first line of a method that has the step's parameters.</summary>
    public string Signature(string start, StepMethod step)
    {
        string Second(bool hasSpans) =>
            step switch
            {
                { IsDeadline: true } => $"ref {DeliveryWriter.Failure} {Failure}",
                { Input: { } input } => $"{plan.Api.ShownTypeOf(input.Type, hasSpans)} {plan.Names.ParameterOf(input)}",
                _ => $"in Input {plan.Input}",
            };

        return plan.Options.BySpans(hasSpans => $"{start}(long {plan.Now}, {Second(hasSpans)})");
    }

    public void Write(StepMethod step)
    {
        var summary = step switch
        {
            { IsDeadline: true } => "The step at the next deadline, of all periods that are due then.",
            { Input: { } input } => $"The step for a row with <c>{CodeWriter.Xml(input.Name)}</c> alone: only what that can reach.",
            _ => "The step for a row with any inputs.",
        };
        code.Member($"/// <summary>{summary}</summary>");
        code.Block(Signature($"private Verdict {step.Name}", step), () => code.Block("unchecked", () => WriteBody(step)));
    }

    private void WriteBody(StepMethod step)
    {
        var words = step.Variables.Words;
        var terms = methods.NewTerms(words, step.Variables.AreFields);
        code.Lines(words.Select(word => $"{step.Variables.Declare(word, plan.Flags.WordType.Keyword())} = 0;"));
        if (step.Variables.AreFields)
        {
            WriteInParts(step, terms);
        }
        else
        {
            WriteInPlace(step, terms);
        }

        code.Line(methods.Print([.. new Reporter(plan, terms, words, field => field.Name).SilenceSpentTriggers()]));
        var earliest = plan.Deadlines.Earliest.Name;
        code.Member(
            step.IsDeadline
                ? $"{earliest} = {plan.Now} + 1;\n{plan.Deadlines.FindNext}"
                : $"{earliest} = {plan.Now};\n{plan.Deadlines.Rows.Name}++;"
        );
        var deliver = $"{delivery.Deliver}({Verdict}, {(step.IsDeadline ? Arguments(step) : plan.Now)})";
        code.Line($"Verdict {Verdict} = new Verdict({string.Join(", ", words)});");
        code.Line($"return {DeliveryWriter.IsQuiet(words)} || ({DeliveryWriter.IsUnheard}) ? {Verdict} : {deliver};");
    }

    // Each block has its own terms, since a field that one reads may have changed by the next.
    private IEnumerable<Statement> StatementsOf(StepMethod step, GuardedBlock block, TermFactory terms)
    {
        terms.Forget();
        return new BlockStatements(plan, step, block, terms).All();
    }

    private void WriteInPlace(StepMethod step, TermFactory terms)
    {
        var locals = methods.NewLocals();
        var outlasting = step.Layout.Signals.Where(step.Layout.IsUsedOutside);
        code.Lines(outlasting.Select(signal => $"{signal.Type.Keyword()} {step.Variables[signal]} = default;"));
        foreach (var block in step.Layout.Blocks)
        {
            WriteGuarded(step, block, methods.Print([.. StatementsOf(step, block, terms)], locals));
        }
    }

    private void WriteInParts(StepMethod step, TermFactory terms)
    {
        var locals = methods.NewLocals();
        var pending = new List<Action>();
        var size = 0;
        var number = 0;
        void Flush()
        {
            var name = plan.Names.Class.Claim($"{step.Name}Part{++number}");
            var pieces = pending.ToList();
            methods.AddPart(Signature($"private void {name}", step), () => pieces.ForEach(write => write()));
            code.Line($"{name}({Arguments(step)});");
            pending.Clear();
            size = 0;
        }

        foreach (var block in step.Layout.Blocks)
        {
            foreach (var piece in methods.InParts(StatementsOf(step, block, terms), terms, locals))
            {
                pending.Add(() => WriteGuarded(step, block, piece.Text));
                size += piece.Size;
                if (size >= TermFactory.MethodSize)
                {
                    Flush();
                }
            }
        }

        if (pending.Count > 0)
        {
            Flush();
        }
    }

    private void WriteGuarded(StepMethod step, GuardedBlock block, string text)
    {
        if (block.Guard is null)
        {
            code.Member(text);
        }
        else
        {
            code.Block($"\nif ({step.Variables[block.Guard]})", () => code.Line(text));
        }
    }
}
