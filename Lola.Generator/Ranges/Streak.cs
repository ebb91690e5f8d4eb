using Lola.Core.Model;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>Counts for how many steps in a row something has held, to tell whether it held in all of the last <c>length</c>.</summary>
internal sealed class Streak(Fields fields, string stem, string purpose, int length, bool heldBeforeStart)
{
    private static readonly string Extend =
        Helpers.Method("One more, or back to 0, without a branch.", "long Extend(long streak, bool holds)", "(streak + 1) & -(long)(holds ? 1 : 0)");

    private readonly Field count = fields.Add(stem + "Streak", Value.Integer(ScalarType.Int64, heldBeforeStart ? length : 0), purpose);

    public Statement Update(Frame frame, Term holds) =>
        frame.Assign(count, frame.Terms.Of(frame.Terms.Helpers.Call("Extend({0}, {1})", Extend), count.Type, frame.Updating(count), holds));

    public Term IsFull(Frame frame) => Compare(frame, ">=");

    public Term IsBroken(Frame frame) => Compare(frame, "<");

    private Term Compare(Frame frame, string symbol) =>
        frame.Terms.Of(new Form($"{frame.NameOf(count)} {symbol} {length}", Precedence.Comparison) { IsLogic = true }, ScalarType.Bool);
}
