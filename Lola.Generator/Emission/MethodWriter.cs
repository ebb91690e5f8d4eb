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
    private readonly Callees callees = new();
    private readonly List<(string Name, string Body)> parts = [];
    private readonly List<string> locals = [];
    private int outlined;

    public MethodWriter(MonitorPlan plan, CodeWriter code)
    {
        (this.plan, this.code) = (plan, code);
        var helpers = new Helpers(
            plan.Control.HelperClass,
            (plan.Control.Words[plan.Flags.Fault.Word], plan.Flags.WordType, plan.Flags.Fault.Shift)
        );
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
        var step = StepStatements.Of(plan, new Frame(phase, terms, plan.Control.Step, plan.Control.Length?.Name));
        if (!plan.IsSplit)
        {
            code.Lines(Print([.. step]));
            return;
        }

        foreach (var (statements, index) in InParts(step).Select((part, index) => (part, index)))
        {
            var name = plan.Names.Class.Claim($"{phase}Part{index + 1}");
            parts.Add((name, string.Join("\n", Print(statements))));
            code.Line($"{name}();");
        }
    }

    public void WriteParts()
    {
        foreach (var (name, body) in parts)
        {
            WritePart($"void {name}", body);
        }

        while (callees.Outlined.Count > 0)
        {
            var (name, body) = callees.Outlined.Dequeue();
            WritePart($"{body.Type.Keyword()} {name}", string.Join("\n", Print([new("return {0};", body)])));
        }
    }

    public void WriteHelpers()
    {
        if (callees.Helpers.Count > 0)
        {
            code.Block($"\nprivate static class {plan.Control.HelperClass}", () => callees.Helpers.ForEach(code.Member));
        }
    }

    // Parts share no terms, so those of a printed part are dropped. Keeping them makes a large file slower for each stream.
    private IEnumerable<List<Statement>> InParts(IEnumerable<Statement> step)
    {
        var (part, size) = (new List<Statement>(), 0);
        foreach (var statement in step)
        {
            part.Add(statement);
            if ((size += statement.Size) >= TermFactory.MethodSize)
            {
                yield return part;
                (part, size) = ([], 0);
                terms.Forget();
            }
        }

        if (part.Count > 0)
        {
            yield return part;
        }
    }

    private void WritePart(string signature, string body) =>
        code.Block($"\nprivate {signature}()", () => code.Block("unchecked", () => code.Line(body)));

    private IReadOnlyList<string> Print(IReadOnlyList<Statement> statements)
    {
        var used = 0;
        return BlockPrinter.Print(statements, callees, () =>
        {
            if (used == locals.Count)
            {
                locals.Add(plan.Names.Locals.Claim($"shared{used + 1}"));
            }

            return locals[used++];
        });
    }
}
