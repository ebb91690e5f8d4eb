using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>The statements with which a step sets the bits of its verdict.</summary>
/// <param name="words">The variables that hold the verdict while the step computes it.</param>
internal sealed class Reporter(MonitorPlan plan, TermFactory terms, IReadOnlyList<string> words, Func<Field, string> nameOf)
{
    private readonly ScalarType type = plan.Flags.WordType;

    /// <summary>The statement that sets a declaration's bit.</summary>
    public string Raising(Declaration declaration)
    {
        var (word, shift) = plan.Flags.Of(declaration);
        return $"{words[word]} |= {CSharp.Mask(type, 1UL << shift)};";
    }

    /// <summary>Evaluates a trigger or check, and the values of its message if it gives a notice.</summary>
    /// <param name="exists">Whether it has a position in this step.</param>
    public IEnumerable<Statement> Watch(ConditionDeclaration declaration, Term exists, ExpressionLowering lowering)
    {
        var holds = lowering.Lower(declaration.Condition);
        yield return Raise(declaration, terms.And(exists, declaration is Trigger ? holds : terms.Not(holds)));
        if (declaration.Template is { Values.Count: > 0 } template)
        {
            yield return Hold(declaration, [.. template.Values.Select(value => lowering.Lower(value.Value))]);
        }
    }

    public IEnumerable<Statement> SilenceSpentTriggers()
    {
        foreach (var (index, mask, field) in plan.Spent)
        {
            yield return Statement.Comment("A trigger_once fires once.");
            yield return new($"{words[index]} &= ~{nameOf(field)};");
            yield return new($"{nameOf(field)} |= {words[index]} & {CSharp.Mask(type, mask)};");
        }
    }

    // Adding a bit takes the processor less than or-ing it. A bit form cannot fault, so the assignment cannot lose a fault's bit.
    private Statement Raise(Declaration declaration, Term condition)
    {
        if (!terms.Logic.HasBitForm(condition))
        {
            return new($"if ({{0}}) {Raising(declaration)}", condition);
        }

        var (word, shift) = plan.Flags.Of(declaration);
        var one = terms.Apply(Operator.Cast, type, terms.Logic.ToBit(condition));
        return new($"{words[word]} += {{0}};", shift == 0 ? one : terms.Apply(Operator.ShiftLeft, one, terms.Int64(shift)));
    }

    private Statement Hold(ConditionDeclaration owner, Term[] values)
    {
        var (word, shift) = plan.Flags.Of(owner);
        var unspent = owner is Trigger { Once: true } ? $" & ~{nameOf(plan.SpentOf(owner))}" : "";
        var test = $"({words[word]}{unspent} & {CSharp.Mask(type, 1UL << shift)}) != 0";
        var stores = values.Select((_, i) => $"    {plan.Held.Field}.{plan.Held.MemberOf(owner, i)} = {{{i}}};\n");
        return new($"if ({test})\n{{{{\n{string.Concat(stores)}}}}}", values) { IsConditional = true };
    }
}
