using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>
/// The streams of one float type that a batch computes for several events at once: those that need no other event,
/// cannot fault, and use operations that vector instructions round exactly as scalar ones do.
/// </summary>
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
    private const int SlowOperation = 4,
        ColumnCost = 4;

    /// <summary>Null unless that saves more than the columns cost.</summary>
    public static VectorPlan? Of(ScalarType type, IReadOnlyList<Declaration> order, Signals signals, Func<Signal, string> nameColumn)
    {
        var (available, outputs) = (new HashSet<Signal>(), new List<Signal>());
        foreach (
            var signal in order.OfType<StreamDeclaration>().Where(stream => stream.Type.Scalar == type).Select(stream => stream.Signals[0])
        )
        {
            if (
                signal.Definition?.Descendants().All(node => IsExact(node, available)) != false
                && available.Add(signal)
                && signal.Definition is not null
            )
            {
                outputs.Add(signal);
            }
        }

        var inputs = outputs
            .SelectMany(output => output.Stream.Reads())
            .Select(read => read.Signal)
            .Where(signal => signal.Stream.IsInput)
            .Distinct()
            .ToList();
        HashSet<Signal> readByScalars =
        [
            .. order
                .Except(outputs.Select(output => output.Stream))
                .SelectMany(declaration => declaration.Reads())
                .Select(read => read.Signal),
        ];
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

    private static bool IsExact(Expr node, HashSet<Signal> available) =>
        node switch
        {
            Literal => node.Type.IsFloat(),
            Access { Offset: 0, Default: null } access => available.Contains(access.Signal),
            Operation { Operator: Operator.Divide } => Constants.Of(node.Children[1]) is { IsZero: false },
            _ => node
                is Operation
                {
                    Operator: Operator.Add or Operator.Subtract or Operator.Multiply or Operator.Negate or Operator.Abs or Operator.Sqrt
                },
        };
}
