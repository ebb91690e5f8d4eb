using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>The streams of one float type that a batch computes for several events at once: those that have <see cref="VectorForms"/>.</summary>
/// <param name="Columns">The local that holds a block's values, for each input that is read and each result that the rest of the step needs.</param>
internal sealed record VectorPlan(
    ScalarType Type,
    IReadOnlyList<Signal> Inputs,
    IReadOnlyList<Signal> Outputs,
    IReadOnlyDictionary<Signal, string> Columns
)
{
    /// <summary>The events in a block: a multiple of every vector's length, and small enough for the stack.</summary>
    public const int BlockLength = 128;

    private const int MaxColumns = 16;

    // Measured in additions: a root or division, and moving a value through a column.
    private const int SlowOperation = 4;
    private const int ColumnCost = 4;

    /// <summary>Null unless that saves more than the columns cost.</summary>
    public static VectorPlan? Of(
        ScalarType type,
        IReadOnlyList<Declaration> order,
        SynchronousValues signals,
        Func<Signal, string> nameColumn
    )
    {
        var outputs = Candidates(type, order);
        var streams = outputs.ConvertAll(output => output.Stream);
        var inputs = SignalsReadBy(streams).Where(signal => signal.Stream.IsInput).Distinct().ToList();
        HashSet<Signal> readByScalars = [.. SignalsReadBy(order.Except(streams))];
        List<Signal> columns = [.. inputs, .. outputs.Where(output => readByScalars.Contains(output) || signals.HasHistory(output))];
        var saved = outputs
            .SelectMany(output => output.Definition!.Descendants())
            .OfType<Operation>()
            .Where(node => Constants.Of(node) is null)
            .Sum(node => node.Operator is Operator.Sqrt or Operator.Divide ? SlowOperation : 1);
        return columns.Count <= MaxColumns && saved > ColumnCost * columns.Count
            ? new(type, inputs, outputs, columns.ToDictionary(signal => signal, nameColumn))
            : null;
    }

    private static IEnumerable<Signal> SignalsReadBy(IEnumerable<Declaration> readers) =>
        readers.SelectMany(reader => reader.Reads()).Select(read => read.Signal);

    private static List<Signal> Candidates(ScalarType type, IReadOnlyList<Declaration> order)
    {
        var available = new HashSet<Signal>();
        var outputs = new List<Signal>();
        var forms = new VectorForms(signal => available.Contains(signal) ? signal.Name : null, repeat: _ => "");
        foreach (var stream in order.OfType<StreamDeclaration>().Where(stream => stream.Type.Scalar == type))
        {
            var signal = stream.Signals[0];
            if (signal.Definition is null)
            {
                available.Add(signal);
            }
            else if (signal.Definition.Descendants().All(node => node.Accept(forms) is not null))
            {
                available.Add(signal);
                outputs.Add(signal);
            }
        }

        return outputs;
    }
}
