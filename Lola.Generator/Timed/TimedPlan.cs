using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Settings;
using Lola.Generator.State;
using Lola.Generator.Steps;

namespace Lola.Generator.Timed;

/// <summary>One kind of step, as a private method: a row with any inputs, a row with one input alone, or a deadline.</summary>
internal sealed record StepMethod(string Name, StepLayout Layout, TimedVariables Variables)
{
    /// <summary>The one input of the row; null for the other kinds.</summary>
    public StreamDeclaration? Input { get; init; }

    public bool IsDeadline { get; init; }
}

/// <summary>The plan of a class whose inputs arrive on their own.</summary>
internal sealed class TimedPlan : MonitorPlan
{
    // The inputs' own steps may have this much code, beyond a multiple of the general step's. Further inputs use the general step.
    private const int SpareSize = 20_000;
    private const int GeneralMultiple = 4;
    private const int MaxOwnSteps = 1_000;

    private readonly Timing timing;
    private readonly Dictionary<StreamDeclaration, StepMethod> ownRows = [];
    private readonly Dictionary<Signal, StreamDeclaration> inputsByFlag;

    public TimedPlan(Specification specification, MonitorOptions options)
        : base(specification, options)
    {
        timing = specification.Timing!;
        inputsByFlag = specification.Inputs.ToDictionary(input => input.Clock!);
        Now = Names.Locals.Claim("now");
        Input = Names.Locals.Claim("input");
        Deadlines = new Deadlines(timing, Fields);
        Spent = AddSpentWords();
        Reads = new ReadSurvey(this);
        State = new ClockedState(this, Reads);

        HashSet<Signal> dueFlags = [.. timing.Periods.Select(clock => clock.Due)];
        AnyRow = Method("Row", Lay(flag => flag == timing.IsRow || dueFlags.Contains(flag) ? flag == timing.IsRow : null));
        AddOwnRows();
        if (dueFlags.Count > 0)
        {
            var layout = Lay(flag => dueFlags.Contains(flag) && !Deadlines.IsAlwaysDue(flag) ? null : dueFlags.Contains(flag));
            Deadlines.Periods.ToList().ForEach(layout.Pass);
            Deadline = Method("Deadline", layout) with { IsDeadline = true };
        }
    }

    public TimedNames TimedNames => Names.Timed!;

    /// <summary>The variable with a step's time.</summary>
    public string Now { get; }

    /// <summary>The parameter of <see cref="AnyRow"/>.</summary>
    public string Input { get; }

    public Deadlines Deadlines { get; }

    public ClockedState State { get; }

    public override ReadSurvey Reads { get; }

    public override IReadOnlyList<SpentWord> Spent { get; }

    public StepMethod AnyRow { get; }

    /// <summary>Null if there is no period.</summary>
    public StepMethod? Deadline { get; }

    public IEnumerable<StepMethod> Rows => Specification.Inputs.Select(RowOf).OfType<StepMethod>().Append(AnyRow);

    public override string AfterRestore => Deadlines.FindNext;

    private TimedVariables InLocals => field ??= new(this, areFields: false);

    private TimedVariables InFields => field ??= new(this, areFields: true);

    /// <summary>Null for an input that uses <see cref="AnyRow"/>.</summary>
    public StepMethod? RowOf(StreamDeclaration input) => ownRows.TryGetValue(input, out var method) ? method : null;

    /// <summary>The input of which a hidden flag says that a row has it.</summary>
    public StreamDeclaration InputOf(Signal flag) => inputsByFlag[flag];

    public override StepFrame RestingFrameOf(Signal signal) => State.FrameOf(signal, RestingTerms);

    public override bool KeepsLatest(Signal signal) => State.IsHeld(signal);

    public override Field? LatestFieldOf(Signal signal) => State.LatestFieldOf(signal);

    public override IEnumerable<SavedValues> SavedProgress(IEnumerable<Signal> signals) =>
        Deadlines.Saved().Concat(signals.Where(State.IsCounted).Select(State.CountOf).Distinct().Select(SavedValues.Of));

    private StepLayout Lay(Func<Signal, bool?> given) => new(Order, new KnownFlags(Specification, Order, given), State);

    private void AddOwnRows()
    {
        var room = SpareSize + (GeneralMultiple * StepSize.Of(AnyRow.Layout.Reached));
        foreach (var input in Specification.Inputs.Take(MaxOwnSteps))
        {
            var layout = Lay(flag => flag == timing.IsRow || flag == input.Clock);
            room -= StepSize.Of(layout.Reached);
            if (room < 0)
            {
                return;
            }

            ownRows[input] = Method("RowOf" + Identifiers.Pascal(input.Name), layout) with { Input = input };
        }
    }

    private StepMethod Method(string name, StepLayout layout)
    {
        var variables = StepSize.NeedsParts(layout.Reached) ? InFields : InLocals;
        variables.Include(layout.Signals, Now);
        return new(Names.Class.Claim(name), layout, variables);
    }
}
