using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;
using Lola.Verifier.TimedModels;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>
/// Runs a timed log in ideal arithmetic, as <see cref="IdealReplay"/> does a synchronous trace: to tell a fault of the design
/// from one of rounding or wrap-around. No proof rests on it.
/// </summary>
internal sealed class IdealRun : IExprVisitor<Interval>
{
    // Fractions are slower than the machine's numbers by about this much.
    private const int Cost = 8;
    private const int LongestFraction = 2_000;

    private static readonly Interval Zero = Interval.Exactly(0);

    private readonly RunPlan plan;
    private readonly Simulator machine;
    private readonly Dictionary<Signal, List<Interval>> earlier;
    private readonly Dictionary<Signal, Interval> current = [];
    private readonly Dictionary<Signal, IdealWindow> windows;
    private long work;

    private IdealRun(RunPlan plan)
    {
        this.plan = plan;
        machine = new Simulator(plan);
        earlier = plan.Signals.ToDictionary(signal => signal, _ => new List<Interval>());
        windows = plan
            .Signals.Where(signal => signal.Stream.Window is not null)
            .ToDictionary(signal => signal, signal => new IdealWindow(signal));
    }

    /// <summary>Whether a breach is one in ideal arithmetic too; null if that cannot be told.</summary>
    public static bool? Confirms(RunPlan plan, Breach breach, WorkMeter meter)
    {
        var run = new IdealRun(plan);
        var verdict = run.Follow(breach, meter);
        meter.Spend(run.work * Cost);
        return verdict;
    }

    /// <summary>Whether in the step of a breach the machine gives one of some expressions, on its clock, another value than ideal arithmetic.</summary>
    public static bool Differs(RunPlan plan, Breach breach, IEnumerable<(Signal Clock, Expr Value)> observed, WorkMeter meter)
    {
        var run = new IdealRun(plan);
        var machine = run.machine;
        bool IsOff(Expr expr) => machine.Evaluate(expr, 0) is { IsFinite: true } value && !expr.Accept(run).Contains(Rational.Of(value));
        var steps = machine.Through(breach.Rows, breach.End).TakeWhile(_ => meter.Allows(run.work * Cost) && run.Step());
        return steps.Any(_ => machine.Breaks(breach.Broken) && observed.Any(each => machine.Holds(each.Clock) && IsOff(each.Value)));
    }

    public Interval Visit(Literal literal) => Interval.Exactly(literal.Exact);

    public Interval Visit(Access access)
    {
        if (access.Offset != 0)
        {
            return At(access, access.Offset);
        }

        return current.GetValueOrDefault(access.Signal) ?? earlier[access.Signal].LastOrDefault(Zero);
    }

    public Interval Visit(Operation operation)
    {
        work++;
        var operands = operation.Children;
        var first = operands[0].Accept(this);
        if (operation.Operator == Operator.If)
        {
            return Truth(first) is { } holds
                ? operands[holds ? 1 : 2].Accept(this)
                : operands[1].Accept(this).Join(operands[2].Accept(this));
        }

        if (operation.Operator == Operator.And && Truth(first) == false)
        {
            return first;
        }

        var second = operands.Count > 1 ? operands[1].Accept(this) : first;
        return IdealReplay.Apply(operation.Operator, operation.Type, operands[0].Type, first, second);
    }

    public Interval Visit(Fold fold)
    {
        Interval Apply(Operator op, Interval a, Interval b) => IdealReplay.Apply(op, fold.Type, fold.Type, a, b);
        var elements = Enumerable.Range(fold.From, fold.To - fold.From + 1).Select(offset => At(fold, offset)).ToList();
        work += elements.Count;
        return fold.Operator.IsComparison()
            ? elements.Zip(elements.Skip(1), (a, b) => Apply(fold.Operator, a, b)).Aggregate((a, b) => Apply(Operator.And, a, b))
            : elements.Aggregate((a, b) => Apply(fold.Operator, a, b));
    }

    public Interval Visit(Recall recall) => Interval.Unbounded;

    public Interval Visit(Rank rank) => Interval.Unbounded;

    private static bool? Truth(Interval condition) => condition.Single is { } only ? only == 1 : null;

    // A filter's fractions gain digits with every step.
    private static Interval Shortened(Interval value)
    {
        var unit = Rational.PowerOfTwo(-LongestFraction / 2);
        bool IsLong(Rational? end) => end?.Denominator.GetBitLength() > LongestFraction;
        return IsLong(value.Low) || IsLong(value.High)
            ? new Interval((value.Low / unit)?.Floor() * unit, (value.High / unit)?.Ceiling() * unit)
            : value;
    }

    private Interval At(Read read, int offset)
    {
        var values = earlier[read.Signal];
        var value = offset == 0 ? current.GetValueOrDefault(read.Signal) : values.ElementAtOrDefault(values.Count + offset);
        return value ?? read.Default!.Accept(this);
    }

    private bool? Follow(Breach breach, WorkMeter meter)
    {
        bool? verdict = false;
        bool? assumed = true;
        foreach (var _ in machine.Through(breach.Rows, breach.End))
        {
            if (!meter.Allows(work * Cost) || !Step())
            {
                return null;
            }

            assumed &= AllHold(plan.Claim.Assumed);
            verdict |= assumed & !AllHold(plan.Claim.Required);
            if (verdict == true || assumed == false)
            {
                break;
            }
        }

        return verdict;
    }

    private bool? AllHold(IEnumerable<Requirement> requirements) =>
        requirements
            .Where(each => Truth(current[each.Clock]) == true)
            .Aggregate((bool?)true, (sofar, each) => sofar & Truth(each.Condition.Accept(this)));

    // False if it cannot be told whether a clock holds.
    private bool Step()
    {
        foreach (var (signal, value) in current.Where(pair => pair.Key.Clock is not null))
        {
            earlier[signal].Add(value);
        }

        current.Clear();
        foreach (var input in plan.Signals.Where(signal => signal.Definition is null && machine[signal] is not null))
        {
            Set(input, Interval.Exactly(Exprs.AsWritten(machine[input]!.Value).Exact));
        }

        foreach (var output in plan.Outputs.Where(output => output.Origin?.Role != HiddenRole.WindowPart))
        {
            // The clocks that only a window's machinery needs read its parts, and are never asked about.
            var isDue = output.Clock is { } clock ? Truth(current[clock]) : true;
            if (isDue is null)
            {
                return false;
            }

            foreach (var signal in isDue.Value ? output.Signals : [])
            {
                Set(
                    signal,
                    windows.TryGetValue(signal, out var window) ? window.Result(machine.Time, ref work) : signal.Definition!.Accept(this)
                );
            }
        }

        return true;
    }

    private void Set(Signal signal, Interval value)
    {
        current[signal] = Shortened(value);
        foreach (var window in windows.Values.Where(window => window.Takes(signal, value)))
        {
            window.Add(machine.Time, value);
        }
    }
}
