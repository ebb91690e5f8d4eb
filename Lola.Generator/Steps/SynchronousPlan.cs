using Lola.Core.Kernel;
using Lola.Generator.Settings;
using Lola.Generator.State;

namespace Lola.Generator.Steps;

/// <summary>The plan of a class whose every event has all inputs.</summary>
internal sealed class SynchronousPlan : MonitorPlan
{
    // With more parameters, passing them costs more than reading them from one struct.
    private const int MaxInputs = 64;

    public SynchronousPlan(Specification specification, MonitorOptions options)
        : base(specification, options)
    {
        MaxDelay = Order.Select(DelayOf).DefaultIfEmpty().Max();
        var parameters = specification.Inputs.Sum(input => input.Type.Shape == TypeShape.Array ? 1 : input.Signals.Count);
        IsSplit = parameters > MaxInputs || StepSize.NeedsParts(Order);
        Fields.ScratchInFields = IsSplit;
        Control = new Control(this, IsSplit, MaxDelay > 0);
        Spent = AddSpentWords();

        var variables = ChooseVariables();
        InputBits = specification
            .InputSignals.Where(signal => signal.Type == ScalarType.Bool && !IsSplit)
            .ToDictionary(signal => signal, signal => Names.Locals.Claim(Fields.StemOf(signal) + "Bit"));
        Reads = new ReadSurvey(this);
        Signals = new SynchronousValues(specification, RunningSignals, Reads.Histories, Fields, signal => variables[signal.Index]);
        Warmup = Reads
            .Samples.Where(sample => sample.Offset < 0 && !Reads.Histories.IsPreloaded(sample))
            .Select(sample => sample.Lag)
            .Concat(Reads.Ranges.All.Select(range => range.Warmup))
            .Append(MaxDelay)
            .Max();
        if (Warmup > 0)
        {
            Steady = Fields.Add("steady", Value.Bool(false), "whether all positions that a step reads exist", isResultOnly: true);
        }

        BatchOrder = IsSplit ? [] : StepOrder.WithoutProperties(Order, Signals);
        Vectors =
        [
            .. new[] { ScalarType.Float32, ScalarType.Float64 }
                .Select(type => VectorPlan.Of(type, BatchOrder, Signals, signal => Names.Locals.Claim(Fields.StemOf(signal) + "Column")))
                .OfType<VectorPlan>(),
        ];
    }

    public Control Control { get; }

    public SynchronousValues Signals { get; }

    public override ReadSurvey Reads { get; }

    public override IReadOnlyList<SpentWord> Spent { get; }

    /// <summary>The locals that hold the Bool inputs as 0 or 1.</summary>
    public IReadOnlyDictionary<Signal, string> InputBits { get; }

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

    /// <summary>The state between steps.</summary>
    public StepFrame Resting => field ??= new(StepPhase.Steady, RestingTerms, Control.Steps.Name, Control.Length?.Name);

    public override string AfterRestore =>
        Steady is null ? "" : $"{Steady.Name} = {Control.Steps.Name} >= {Warmup} && !{Control.Finished.Name};";

    public override StepFrame RestingFrameOf(Signal signal) => Resting;

    public override bool KeepsLatest(Signal signal) => signal.Stream is { IsInput: false, IsHidden: false };

    public override Field? LatestFieldOf(Signal signal) => Signals.HasHistory(signal) ? null : Signals.ResultOf(signal);

    public override IEnumerable<SavedValues> SavedProgress(IEnumerable<Signal> signals)
    {
        var finished = Control.Finished.Name;
        var write = $"{finished} = value >= 0;{(Control.Length is { } length ? $" if ({finished}) {length.Name} = value;" : "")}";
        return [SavedValues.Of(Control.Steps), new(ScalarType.Int64, $"{finished} ? {(Control.Length ?? Control.Steps).Name} : -1", write)];
    }

    private Variables?[] ChooseVariables()
    {
        var variables = new Variables?[Specification.Signals.Count];
        foreach (var input in Specification.Inputs)
        {
            var members = Api.Leaves(input.Type, $"{Control.Input}.{Names.MemberOf(input)}").ToList();
            var parameters = IsSplit ? members : [.. Api.LeavesOfParameter(input.Type, Names.ParameterOf(input))];
            for (var i = 0; i < members.Count; i++)
            {
                variables[input.Signals[i].Index] = new Variables(parameters[i], members[i]);
            }
        }

        foreach (var signal in RunningSignals.Where(signal => !IsSplit && !signal.Stream.IsInput))
        {
            variables[signal.Index] = new Variables(Names.Locals.Claim(Fields.StemOf(signal)));
        }

        return variables;
    }
}
