using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// A synchronous kernel and a goal about it that stand for a timed claim. Each real run, cut off at the first step that breaks
/// the claim, is a trace that breaks the goal, so a proof of the goal proves the claim. Other traces of the kernel may be no run at all.
/// </summary>
internal sealed class TimedModel
{
    private readonly KernelBuilder kernel;
    private readonly WindowFacts facts;

    public TimedModel(TimedClaim claim, ModelOptions options)
    {
        Claim = claim;
        Options = options;
        Numbers = new ClaimNumbers(claim);
        kernel = new KernelBuilder(claim.Specification.Source);
        Steps = new StepLaws(kernel, claim.Specification, options);
        Removal = new ClockRemoval(kernel, Steps, claim);
        Required = [.. claim.Required.Select(Removal.Translate)];
        Assumed = [.. claim.Assumed.Select(Removal.Translate)];
        Table = new WindowTable(kernel, Removal, claim.Timing);
        Table.Complete();
        Steps.Finish();

        LikelyBounds.Guess(Table, kernel, Numbers);
        facts = new WindowFacts(kernel, Steps, Numbers, Table, options);
        facts.State();
        var isClaimed = options.IsFocused ? Focus() : (Formula?)null;
        var assertions = Required.Select(required => isClaimed?.Implies(required).Expr ?? required).ToList();

        // Invariants need to tell a held value from the one that it starts with.
        var observed = Removal.Values.Where(values => values.Kept.Count > 0).Select(values => Exprs.Now(values.Clock.Seen)).ToList();
        LastArrival = DefineLastArrival();
        observed.AddRange(LastArrival is null ? [] : [Exprs.Now(LastArrival)]);
        Goal = new Goal(kernel.Build(), [.. kernel.Facts, .. Assumed], assertions, observed);
    }

    public TimedClaim Claim { get; }

    public ModelOptions Options { get; }

    public ClaimNumbers Numbers { get; }

    public StepLaws Steps { get; }

    public ClockRemoval Removal { get; }

    public WindowTable Table { get; }

    /// <summary>For each of the claim's, that its clock implies its condition.</summary>
    public IReadOnlyList<Operation> Required { get; }

    public IReadOnlyList<Operation> Assumed { get; }

    public Goal Goal { get; }

    public IReadOnlyList<Expr> Facts => kernel.Facts;

    public IReadOnlyDictionary<Signal, Meaning> Meanings => kernel.Meanings;

    public IEnumerable<ClockHistory> Clocks => Removal.Clocks.Concat(facts.Clocks);

    /// <summary>The latest time of the streams whose ages the claim speaks of, if they are several. A response counts from there.</summary>
    public Signal? LastArrival { get; }

    /// <summary>In a focused model, the times at which the windows start that end at the fixed time.</summary>
    public List<Signal> Starts { get; } = [];

    /// <summary>In a focused model, what those windows hold so far.</summary>
    public List<RunningWindow> Tallies { get; } = [];

    /// <summary>The goal in the arithmetic that the facts are true of.</summary>
    public Problem Pose(IReadOnlyList<Hint> hints)
    {
        if (Options.SkipsDeadlines)
        {
            throw new InvalidOperationException("A model that skips deadlines lacks real runs, and would prove what is false.");
        }

        var goal = new Goal(Goal.Specification, Goal.Assumptions, Goal.Assertions, Goal.Cone.Roots) { Hints = hints };
        if (Options.IsIdeal)
        {
            return new Problem(goal, TheoryKind.Ideal);
        }

        return Options.HasAnyInputs ? new Problem(goal, TheoryKind.Rounded, anyInputs: true) : Problem.OnMachine(goal);
    }

    private Signal? DefineLastArrival()
    {
        var read = Required.SelectMany(required => required.Reads()).Select(each => each.Signal).ToHashSet();
        var clocks = Removal.Clocks.Where(clock => clock.Periodic is null);
        var stamps = clocks.Select(clock => clock.ExistingStamp).OfType<Signal>().Where(read.Contains).ToList();
        var name = $"max({string.Join(", ", stamps.Select(stamp => stamp.Name))})";
        return stamps.Count < 2
            ? null
            : kernel.Define(name, StreamType.Duration, _ => stamps.Select(stamp => (Formula)stamp).Aggregate((a, b) => a.Max(b)));
    }

    private Formula Focus()
    {
        Formula now = Steps.Now;
        var focus = kernel.Input("then", StreamType.Duration, new FinalTime());
        kernel.State(now <= focus & (Formula)focus >= 0 & (Formula)focus <= Limits.Time);
        kernel.State(((Formula)focus).Is(new Access(focus, -1, Exprs.Now(focus), default)));
        var sliding = Table.Windows.Where(window => window.Description.Duration is not null);
        foreach (var windows in sliding.GroupBy(window => window.Description.Duration!.Value))
        {
            var name = $"(then - {Nanoseconds.ToLiteral(windows.Key)})";
            var start = kernel.Define(name, StreamType.Duration, _ => (Formula)focus - windows.Key);
            Starts.Add(start);
            foreach (var together in windows.GroupBy(window => window.Size.Clock))
            {
                Tallies.AddRange(RunningWindow.Of(kernel, [.. together], start.Name, now > start, Formula.False));
            }
        }

        Tallies.ForEach(tally => facts.Agree(tally, now.Is(focus)));
        return now.Is(focus);
    }
}
