using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>Reports float inputs that are NaN or infinite. After the end of the trace inputs are zero, so no position is tested.</summary>
internal static class FiniteCheck
{
    private const int GroupSize = 8;

    /// <summary>One test serves a group: its sum is finite only if each of it is.</summary>
    public static IEnumerable<Statement> Of(MonitorPlan plan, Frame frame)
    {
        var groups = plan
            .Specification.InputSignals.Where(signal => signal.Type.IsFloat() && plan.Flags.Has(signal.Stream))
            .GroupBy(signal => signal.Type)
            .SelectMany(ofType => ofType.Select((signal, i) => (signal, i)).GroupBy(pair => pair.i / GroupSize, pair => pair.signal))
            .Select(group => Check(plan, frame, [.. group]))
            .ToList();
        return groups.Count == 0 ? [] : groups.Prepend(Statement.Comment("Float inputs are assumed finite."));
    }

    private static Statement Check(MonitorPlan plan, Frame frame, Signal[] group)
    {
        Term IsFinite(string value) => new(frame.Terms.Helpers.IsFinite(group[0].Type, value), ScalarType.Bool);
        string Report(Signal signal, int index)
        {
            var (word, shift) = plan.Flags.Of(signal.Stream);
            return $"if (!{{{index}}}) {plan.Control.Words[word]} |= {CSharp.Mask(plan.Flags.WordType, 1UL << shift)};";
        }

        var values = Array.ConvertAll(group, signal => plan.Signals.VariableOf(frame, signal));
        var each = string.Concat(group.Select((signal, i) => $"    {Report(signal, i + 1)}\n"));
        return group.Length == 1
            ? new(Report(group[0], 0), IsFinite(values[0]))
            : new("if (!{0})\n{{\n" + each + "}}", [IsFinite(string.Join(" + ", values)), .. values.Select(IsFinite)]);
    }
}
