using System.Globalization;
using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>
/// Prints the statements of one method. A term that is used twice goes into a local, provided that some statement
/// evaluates it whatever the data: then computing it early can add neither a fault nor work.
/// </summary>
internal sealed class BlockPrinter
{
    private readonly Dictionary<Term, int> uses = [];
    private readonly HashSet<Term> certain = [];
    private readonly Dictionary<Term, string> names = [];
    private readonly List<string> lines = [];
    private readonly Callees callees;
    private readonly Func<string> nameLocal;

    private BlockPrinter(Callees callees, Func<string> nameLocal)
    {
        this.callees = callees;
        this.nameLocal = nameLocal;
    }

    public static IReadOnlyList<string> Print(IReadOnlyList<Statement> statements, Callees callees, Func<string> nameLocal)
    {
        var printer = new BlockPrinter(callees, nameLocal);
        foreach (var statement in statements)
        {
            foreach (var term in statement.Terms)
            {
                printer.Count(term);
                if (!statement.IsConditional)
                {
                    printer.MarkCertain(term);
                }
            }
        }

        foreach (var statement in statements)
        {
            printer.Print(statement);
        }

        return printer.lines;
    }

    private static string Fill(string template, object[] operands) => string.Format(CultureInfo.InvariantCulture, template, operands);

    private void Count(Term term)
    {
        if (term.IsAtom)
        {
            return;
        }

        uses.TryGetValue(term, out var count);
        uses[term] = count + 1;
        foreach (var operand in count == 0 ? term.Operands : [])
        {
            Count(operand);
        }
    }

    private void MarkCertain(Term term)
    {
        if (term.IsAtom || !certain.Add(term))
        {
            return;
        }

        var evaluated = term.Form.IsLazy ? 1 : term.Operands.Length;
        for (var i = 0; i < evaluated; i++)
        {
            MarkCertain(term.Operands[i]);
        }
    }

    private void Print(Statement statement)
    {
        if (statement.Terms.Length == 0)
        {
            lines.Add(statement.Template);
        }
        else if (statement is { Defines: { } variable, Terms: [{ IsAtom: false } term] } && !names.ContainsKey(term))
        {
            lines.Add(Fill(statement.Template, [Spell(term)]));
            names[term] = variable;
        }
        else
        {
            lines.Add(Fill(statement.Template, Array.ConvertAll<Term, object>(statement.Terms, Mention)));
        }
    }

    private string Mention(Term term)
    {
        if (names.TryGetValue(term, out var name))
        {
            return name;
        }

        var text = Spell(term);
        var isTrivial = term is { Size: 2, Form.Tightness: Tightness.Unary or Tightness.Comparison, Type: ScalarType.Bool };
        if (term.IsAtom || isTrivial || uses[term] < 2 || !certain.Contains(term))
        {
            return text;
        }

        names[term] = name = nameLocal();
        lines.Add($"{term.Type.Keyword()} {name} = {text};");
        return name;
    }

    private string Spell(Term term)
    {
        callees.Note(term);
        if (term.Operands.Length == 0)
        {
            return term.Form.Template;
        }

        var operands = new object[term.Operands.Length];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = Operand(term, i);
        }

        return Fill(term.Form.Template, operands);
    }

    private string Operand(Term parent, int index)
    {
        var form = parent.Form;
        var operand = parent.Operands[index];
        var text = Mention(operand);
        var chains = index == 0 ? form.ChainsAfter(operand.Form) : index == 2 && form.IsLazy;
        return chains || operand.Form.Tightness >= form.OfOperands || names.ContainsKey(operand) ? text : $"({text})";
    }
}
