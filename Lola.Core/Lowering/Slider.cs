using Lola.Core.Kernel;

namespace Lola.Core.Lowering;

/// <summary>
/// Merges the latest summaries of a stream, in the steps of its clock, at a cost that does not grow with their number.
/// The stream is cut into blocks of half the window. The window is then the end of the block before last, the whole last block,
/// and the start of this one. The ends of a block are merged backwards, one in each step of the block after it.
/// So no step does more than a few merges, and no float is ever subtracted.
/// </summary>
internal sealed class Slider(StreamTable streams, Summary summary, Signal? clock, ExprBuilder build)
{
    private readonly Literal[] empty = summary.Empty(build);

    /// <param name="items">The signals of one summary.</param>
    /// <param name="shortLength">Up to this length, they are merged one by one.</param>
    public Expr[] Slide(IReadOnlyList<Signal> items, int length, int shortLength)
    {
        if (length == 1)
        {
            return build.Latest(items);
        }

        if (length <= shortLength)
        {
            return [new Fold(items[0], 1 - length, 0, empty[0], summary.Operator!.Value, build.Span)];
        }

        return summary is SumSummary sum && sum.Type.IsInteger() ? [RunningTotal(items[0], length)] : InBlocks(items, length);
    }

    /// <summary>Merges two summaries. Where a merge uses its operands many times, they get signals of their own first.</summary>
    public Expr[] Merge(Expr[] older, Expr[] newer) => summary.Merge(Simple(older), Simple(newer), build);

    private Expr[] Simple(Expr[] values) =>
        summary.Operator is not null || values.All(value => value is Access)
            ? values
            : build.Latest(streams.Keep("merged", HiddenRole.WindowPart, clock, values));

    // Integers wrap, so what leaves the window can be subtracted exactly.
    private Access RunningTotal(Signal item, int length)
    {
        var total = streams.Hide("total", HiddenRole.WindowPart, build.Span, item.Type, clock);
        total.Definition = build.Subtract(
            build.Add(build.Before(total, empty[0]), build.Latest(item)),
            build.Before(item, empty[0], length)
        );
        return build.Latest(total);
    }

    private Expr[] InBlocks(IReadOnlyList<Signal> items, int length)
    {
        var size = length / 2;
        var place = PlaceInBlock(size);
        var opensBlock = build.Apply(Operator.Equal, place, 0);
        var item = build.Latest(items);

        var start = Part("start");
        StreamTable.Define(start, build.If(opensBlock, item, Merge(build.Before(start, empty), item)));

        var lastBlock = Part("block");
        StreamTable.Define(lastBlock, build.If(opensBlock, build.Before(start, empty), build.Before(lastBlock, empty)));

        // At place k of a block, this merges the last k + 1 items of the block before.
        var end = Part("end");
        var twice = build.Apply(Operator.Multiply, place, 2);
        var mirrored = Simple(Recall(items, build.Apply(Operator.Add, twice, 1), (2 * size) - 1));
        StreamTable.Define(end, build.If(opensBlock, mirrored, Merge(mirrored, build.Before(end, empty))));

        return Merge(Merge(EndOfBlockBeforeLast(end, place, length), build.Latest(lastBlock)), build.Latest(start));
    }

    // A window of even length has no part in that block when this one is complete.
    private Expr[] EndOfBlockBeforeLast(IReadOnlyList<Signal> end, Expr place, int length)
    {
        var twice = build.Apply(Operator.Multiply, place, 2);
        var size = length / 2;
        if (length % 2 == 1)
        {
            return Recall(end, build.Apply(Operator.Add, twice, 1), (2 * size) - 1);
        }

        var distance = build.Apply(Operator.Add, twice, 2);
        return build.If(build.Apply(Operator.Equal, place, size - 1), empty, Recall(end, distance, 2 * size));
    }

    private Access PlaceInBlock(int size)
    {
        var place = streams.Hide("place", HiddenRole.WindowPart, build.Span, ScalarType.Int32, clock);
        var previous = build.Before(place, build.Number(ScalarType.Int32, size - 1));
        place.Definition = build.If(
            build.Apply(Operator.Equal, previous, size - 1),
            build.Zero(ScalarType.Int32),
            build.Apply(Operator.Add, previous, 1)
        );
        return build.Latest(place);
    }

    private Expr[] Recall(IReadOnlyList<Signal> signals, Expr distance, int depth) =>
        [.. signals.Select((signal, i) => new Recall(signal, distance, depth, empty[i], build.Span))];

    private IReadOnlyList<Signal> Part(string label) => streams.HideLike(label, HiddenRole.WindowPart, clock, empty);
}
