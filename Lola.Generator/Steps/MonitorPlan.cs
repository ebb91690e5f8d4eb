using System.Globalization;
using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Ranges;
using Lola.Generator.Settings;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>Every decision about a monitor that precedes its text: what it computes, its state and its names.</summary>
internal sealed class MonitorPlan
{
    // Up to these, the C# compiler takes a step as one method and the JIT compiler optimises it.
    private const int MaxNodes = 2_000,
        MaxHeight = 64,
        MaxSignals = 300,
        MaxInputs = 64;

    public MonitorPlan(Specification specification, MonitorOptions options)
    {
        (Specification, Options) = (specification, options);
        Names = new PublicNames(specification, options.ClassName);
        Flags = new Flags(specification, options.RuntimeChecks);
        Order = StepOrder.Of(specification, Flags);
        MaxDelay = Order.Select(DelayOf).DefaultIfEmpty().Max();

        var expressions = Order.SelectMany(declaration => declaration.Expressions).ToList();
        IsSplit =
            specification.Signals.Count > MaxSignals
            || specification.InputSignals.Count > MaxInputs
            || expressions.Sum(expr => (long)expr.Size) > MaxNodes
            || expressions.Exists(expr => expr.Height > MaxHeight);
        Fields = new Fields(Names, options.ClassName, IsSplit);
        Control = new Control(Names, Fields, Flags, IsSplit, MaxDelay > 0);

        var variables = specification.Signals.Select(VariablesOf).ToList();
        InputBits = specification
            .InputSignals.Where(signal => signal.Type == ScalarType.Bool && !IsSplit)
            .ToDictionary(signal => signal, signal => Names.Locals.Claim(Fields.StemOf(signal) + "Bit"));
        Ranges = new SlidingRanges(Fields);
        var (samples, ranges) = FindReads();
        Signals = new Signals(specification, samples, Fields, signal => variables[signal.Index]);
        Warmup = samples
            .Where(sample => sample.Offset < 0 && !Signals.IsPreloaded(sample))
            .Select(sample => sample.Lag)
            .Concat(ranges.Select(range => range.Warmup))
            .Append(MaxDelay)
            .Max();
        Steady =
            Warmup > 0
                ? Fields.Add("steady", Value.Bool(false), "whether all positions that a step reads exist", isResultOnly: true)
                : null;

        BatchOrder = IsSplit ? [] : StepOrder.WithoutProperties(Order, Signals);
        Vectors =
        [
            .. new[] { ScalarType.Float32, ScalarType.Float64 }
                .Select(type => VectorPlan.Of(type, BatchOrder, Signals, signal => Names.Locals.Claim(Fields.StemOf(signal) + "Column")))
                .OfType<VectorPlan>(),
        ];
    }

    public Specification Specification { get; }

    public MonitorOptions Options { get; }

    public PublicNames Names { get; }

    public Fields Fields { get; }

    public Flags Flags { get; }

    public Control Control { get; }

    public Signals Signals { get; }

    public SlidingRanges Ranges { get; }

    /// <summary>The locals that hold the Bool inputs as 0 or 1.</summary>
    public IReadOnlyDictionary<Signal, string> InputBits { get; }

    /// <summary>What a step computes.</summary>
    public IReadOnlyList<Declaration> Order { get; }

    /// <summary>What a step of a batch computes.</summary>
    public IReadOnlyList<Declaration> BatchOrder { get; }

    public IReadOnlyList<VectorPlan> Vectors { get; }

    /// <summary>Whether a step is too large for one method. Its parts then pass their values on in fields.</summary>
    public bool IsSplit { get; }

    public int MaxDelay { get; }

    /// <summary>The number of steps at the start that must test whether positions exist.</summary>
    public int Warmup { get; }

    /// <summary>Null if no step is at an edge.</summary>
    public Field? Steady { get; }

    /// <summary>Whether events are nothing but Bools, so that one scan of a batch's bytes can stand for making each 0 or 1.</summary>
    public bool ScansBools => InputBits.Count > 0 && Specification.Inputs.All(input => input.Type.Scalar == ScalarType.Bool);

    /// <summary>Only rings make a steady step depend on its number.</summary>
    public bool HasRings => Fields.All.Any(each => each.IsRing);

    public long StateSize =>
        Fields.All.Sum(each => each.Bytes) + (IsSplit ? Specification.InputSignals.Sum(signal => signal.Type.Bits() / 8) : 0);

    public int DelayOf(Declaration declaration) => Specification.Schedule.DelayOf(declaration)!.Value;

    private Variables? VariablesOf(Signal signal)
    {
        var stream = signal.Stream;
        if (!stream.IsInput)
        {
            return IsSplit ? null : new Variables(Names.Locals.Claim(Fields.StemOf(signal)));
        }

        var items = string.Concat(
            signal.Name.Split('.').Skip(1).Select(index => $".Item{int.Parse(index, CultureInfo.InvariantCulture) + 1}")
        );
        var member = $"{Control.Input}.{Names.MemberOf(stream)}{items}";
        return new Variables(IsSplit ? member : Names.ParameterOf(stream) + items, member);
    }

    private (List<Sample> Samples, List<SlidingRange> Ranges) FindReads()
    {
        var (samples, ranges) = (new List<Sample>(), new List<SlidingRange>());
        foreach (var declaration in Order)
        {
            var delay = DelayOf(declaration);
            foreach (var read in declaration.Reads())
            {
                if (read is Fold fold && Ranges.Of(fold, delay) is { } range)
                {
                    ranges.Add(range);
                    samples.AddRange(range.Samples);
                }
                else
                {
                    samples.AddRange(Sample.All(read, delay));
                }
            }
        }

        return (samples, ranges);
    }
}
