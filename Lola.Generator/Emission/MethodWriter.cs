using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes statements into methods, and afterwards the methods that they call.</summary>
internal sealed class MethodWriter
{
    private readonly MonitorPlan plan;
    private readonly CodeWriter code;
    private readonly TermFactory terms;
    private readonly Dependencies dependencies = new();
    private readonly List<(string Name, List<Statement> Statements)> parts = [];
    private readonly List<string> locals = [];
    private int outlined;

    public MethodWriter(MonitorPlan plan, CodeWriter code)
    {
        (this.plan, this.code) = (plan, code);
        var helpers = new Helpers(plan.Control.HelperClass, (plan.Control.Words[plan.Flags.Fault.Word], plan.Flags.WordType, plan.Flags.Fault.Shift));
        terms = new TermFactory(helpers, plan.IsSplit ? () => plan.Names.Class.Claim($"Subexpression{++outlined}") : null);
    }

    /// <summary>The state as a property sees it, between steps.</summary>
    public Frame Resting => new(Phase.Steady, terms, plan.Control.Steps.Name, null);

    public Helpers Helpers => terms.Helpers;

    /// <summary>A small term as text.</summary>
    public string Spell(Term term) => term.IsAtom ? term.Form.Template : Print([new("{0}", term)]).Single();

    /// <summary>Writes the statements of a step, or for a split step the calls of its parts.</summary>
    public void WriteStep(Phase phase)
    {
        var statements = StepStatements.Of(plan, new Frame(phase, terms, plan.Control.Step, plan.Control.Length?.Name));
        if (!plan.IsSplit)
        {
            code.Lines(Print(statements));
            return;
        }

        var (size, count) = (TermFactory.MethodSize, 0);
        foreach (var statement in statements)
        {
            if (size >= TermFactory.MethodSize)
            {
                parts.Add((plan.Names.Class.Claim($"{phase}Part{++count}"), []));
                code.Line($"{parts[parts.Count - 1].Name}();");
                size = 0;
            }

            parts[parts.Count - 1].Statements.Add(statement);
            size += statement.Size;
        }
    }

    public void WriteParts()
    {
        foreach (var (name, statements) in parts)
        {
            WritePart($"void {name}", statements);
        }

        while (dependencies.Outlined.Count > 0)
        {
            var (name, body) = dependencies.Outlined.Dequeue();
            WritePart($"{body.Type.Keyword()} {name}", [new("return {0};", body)]);
        }
    }

    public void WriteHelpers()
    {
        if (dependencies.Helpers.Count > 0)
        {
            code.Block($"\nprivate static class {plan.Control.HelperClass}", () => dependencies.Helpers.ForEach(code.Member));
        }
    }

    private void WritePart(string signature, IReadOnlyList<Statement> statements) =>
        code.Block($"\nprivate {signature}()", () => code.Block("unchecked", () => code.Lines(Print(statements))));

    private IReadOnlyList<string> Print(IReadOnlyList<Statement> statements)
    {
        var used = 0;
        return BlockPrinter.Print(statements, dependencies, () =>
        {
            if (used == locals.Count)
            {
                locals.Add(plan.Names.Locals.Claim($"shared{used + 1}"));
            }

            return locals[used++];
        });
    }
}
