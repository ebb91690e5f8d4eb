using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>Reports inputs that proofs do not consider: floats that are NaN or infinite, and enums that are none of their members.</summary>
/// <param name="variableOf">The variable with an input's value.</param>
internal sealed class InputCheck(MonitorPlan plan, Reporter reporter, Func<Signal, string> variableOf)
{
    private const int GroupSize = 8;

    /// <summary>One test serves a group: its sum is finite only if each of it is. After the end of a trace inputs are zero, which passes.</summary>
    public IEnumerable<Statement> Floats(IEnumerable<Signal> signals)
    {
        var groups = signals
            .Where(signal => signal.Type.IsFloat() && plan.Flags.Has(signal.Stream))
            .GroupBy(signal => signal.Type)
            .SelectMany(ofType => ofType.Select((signal, i) => (signal, i)).GroupBy(pair => pair.i / GroupSize, pair => pair.signal))
            .Select(group => Check([.. group]))
            .ToList();
        return groups.Count == 0 ? [] : groups.Prepend(Statement.Comment("Float inputs are assumed finite."));
    }

    /// <param name="exists">Whether the step has an event.</param>
    public IEnumerable<Statement> Enums(IEnumerable<StreamDeclaration> inputs, TermFactory terms, Term exists)
    {
        foreach (var input in inputs.Where(plan.Flags.Has))
        {
            var leaves = input.Type.Leaves().Zip(input.Signals, (leaf, signal) => (leaf.Declared, Signal: signal));
            foreach (var (type, signal) in leaves.Where(leaf => leaf.Declared.Shape == TypeShape.Enum))
            {
                var isMember = new Term(new Form(plan.Api.IsMember(type, variableOf(signal))), ScalarType.Bool);
                yield return new($"if ({{0}}) {reporter.Raising(input)}", terms.And(exists, terms.Not(isMember)));
            }
        }
    }

    private Statement Check(Signal[] group)
    {
        Term IsFinite(string value) => new(plan.Helpers.IsFinite(group[0].Type, value), ScalarType.Bool);
        string Report(Signal signal, int index) => $"if (!{{{index}}}) {reporter.Raising(signal.Stream)}";

        var values = Array.ConvertAll(group, signal => variableOf(signal));
        var each = string.Concat(group.Select((signal, i) => $"    {Report(signal, i + 1)}\n"));
        return group.Length == 1
            ? new(Report(group[0], 0), IsFinite(values[0]))
            : new("if (!{0})\n{{\n" + each + "}}", [IsFinite(string.Join(" + ", values)), .. values.Select(IsFinite)]);
    }
}
