using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>The generated class equals the evaluator on random specifications. LOLA_FUZZ_RUNS sets their number in each test, for a long run.</summary>
public class EquivalenceTests
{
    private const int Files = 40;

    private static readonly Operator[] RangeOperators = [.. Enum.GetValues<Operator>().Where(op => op.Folds() || op == Operator.Divide)];

    // Each pushes a step past the size of one method.
    private static readonly string Padding = string.Concat(Enumerable.Range(0, 65).Select(i => $"input padding{i}: Bool\n"));

    [Fact]
    public void With_all_types_and_operators() => Sample(new RandomOptions(), rounds: 3);

    [Fact]
    public void With_past_offsets_only() => Sample(new RandomOptions { MaxFuture = 0, MaxPast = 7 });

    [Fact]
    public void With_wide_ranges() =>
        Sample(
            new RandomOptions
            {
                Operators = RangeOperators,
                MaxPast = 12,
                MaxFuture = 8,
                MaxDepth = 2,
                Tuples = false,
            },
            rounds: 2
        );

    [Fact]
    public void With_histories_on_both_sides_of_a_word_of_bits() =>
        Sample(
            new RandomOptions
            {
                Types = [ScalarType.Bool, ScalarType.Int8],
                MaxPast = 70,
                MaxFuture = 3,
                MaxDepth = 2,
                MaxOutputs = 3,
            }
        );

    [Fact]
    public void With_shared_subexpressions_that_fault() =>
        Sample(
            new RandomOptions
            {
                Types = [ScalarType.Int8, ScalarType.Float32],
                Operators = [Operator.If, Operator.And, Operator.Or, Operator.Implies, Operator.Equal, Operator.Divide],
                MaxInputs = 1,
                MaxPast = 1,
                MaxFuture = 1,
                MaxOutputs = 2,
                MaxDepth = 4,
                Tuples = false,
                EdgeLiterals = false,
            }
        );

    [Fact]
    public void With_Bools_alone_which_a_batch_scans() =>
        Sample(
            new RandomOptions
            {
                Types = [ScalarType.Bool],
                MaxPast = 9,
                Tuples = false,
            }
        );

    [Fact]
    public void With_Bools_alone_before_NET_8() =>
        Sample(
            new RandomOptions
            {
                Types = [ScalarType.Bool],
                MaxPast = 9,
                Tuples = false,
            },
            forNet8: false
        );

    [Fact]
    public void With_steps_that_are_split_into_parts() => Sample(new RandomOptions { MaxPast = 6, MaxFuture = 4 }, suffix: Padding);

    [Fact]
    public void With_enums_records_arrays_functions_and_windows() =>
        RandomMonitors.ForEach(
            Files,
            random => RandomFile.Synchronous(random),
            (monitor, random) => Check(monitor, random, [1, 5, 12, 80])
        );

    private static void Sample(RandomOptions options, int rounds = 1, string suffix = "", bool forNet8 = true)
    {
        var reach = options.MaxPast + options.MaxFuture;
        int[] Lengths(Random random) =>
            [random.Next(3), random.Next(1, options.MaxFuture + 3), random.Next(reach + 1), (3 * reach) + random.Next(20)];

        RandomMonitors.ForEach(
            rounds * Files,
            random => RandomSpecification.Text(random, options) + suffix,
            (monitor, random) => Check(monitor, random, Lengths(random)),
            forNet8
        );
    }

    private static void Check(CompiledMonitor monitor, Random random, int[] lengths) =>
        Array.ForEach(lengths, length => Agreement.Check(monitor, RandomValues.Trace(random, monitor.Specification, length), random));
}
