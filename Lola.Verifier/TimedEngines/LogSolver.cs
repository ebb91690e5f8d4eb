using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedEngines;

/// <summary>Asks the solver for short traces that break a model's goal, and reads logs from them. A log counts only if it replays.</summary>
internal sealed class LogSolver(TimedModel model, RunPlan plan, Budget budget) : IDisposable
{
    private const int MostSpurious = 6;
    private const long ReplayWork = 200_000_000;
    private const long Millisecond = 1_000_000;

    private readonly Prefix prefix = new(new Problem(model.Goal, TheoryKind.Ideal), 1, int.MaxValue, budget);
    private int length = 1;
    private int spurious;

    /// <summary>No log with up to this many steps that matter breaks the claim in ideal arithmetic, if the model has every deadline.</summary>
    public int ClearedLength { get; private set; }

    /// <summary>Goes on where the last call stopped, up to a length or a query that needs more effort.</summary>
    public IEnumerable<Breach> Breaches(int longest, long effort, WorkMeter meter)
    {
        for (; length <= longest && spurious < MostSpurious && !meter.IsSpent; length++)
        {
            var fails = prefix.FailsAt(length);
            var answer = prefix.Query.Check([fails], effort);
            if (answer == Answer.Unknown)
            {
                yield break;
            }

            if (answer == Answer.Unsatisfiable)
            {
                prefix.Script.Assert(Smt.Not(fails));
                ClearedLength = spurious == 0 ? length : ClearedLength;
                continue;
            }

            spurious++;
            var first = ReadLog();
            foreach (var preference in Preferences())
            {
                var log = prefix.Query.Check([fails, preference], effort) == Answer.Satisfiable ? ReadLog() : default;
                if (log.Rows is not null && Replay(log, meter) is { } round)
                {
                    yield return round;
                }
            }

            if (Replay(first, meter) is { } breach)
            {
                yield return breach;
            }
        }
    }

    public void Dispose() => prefix.Dispose();

    // A log that takes long to replay is worth it only once the quick ones have failed.
    private Breach? Replay((List<TimedRow> Rows, long End) log, WorkMeter meter)
    {
        var work = new WorkMeter(ReplayWork, budget.Cancellation);
        if (plan.DeadlinesIn(log.End) > 4 * plan.DeadlinesIn(Horizon) + 1_000)
        {
            return null;
        }

        var breach = Breach.Find(plan, log.Rows, log.End, work);
        meter.Spend(plan.DeadlinesIn(log.End) * plan.Signals.Length);
        return breach;
    }

    private long Horizon => new Waits(model.Numbers, new Random(1)).Horizon;

    // Times that are soon and round, and floats that the machine holds exactly.
    private IEnumerable<string> Preferences()
    {
        var inputs = prefix.Inputs(length);
        var times = inputs.Where(input => input.Input == model.Steps.Now).Select(input => input.Term.Text).ToList();
        var users = model
            .Removal.Counterparts.Where(pair => pair.Key.Stream is { IsInput: true, IsHidden: false })
            .Select(pair => pair.Value)
            .ToHashSet();
        var floats = inputs
            .Where(input => input.Input.Type.IsFloat() && users.Contains(input.Input))
            .Select(input => input.Term.Text)
            .ToList();
        string Within(long time) => Smt.And(times.Select(now => $"(<= {now} {Smt.Int(time)})"));
        string OnGrid() => Smt.And(floats.Select(value => $"(= (* 8.0 {value}) (to_real {prefix.Script.Declare("Int")}))"));
        string InMilliseconds() => Smt.And(times.Select(now => $"(= {now} (* {Smt.Int(Millisecond)} {prefix.Script.Declare("Int")}))"));

        var soon = Math.Min(Horizon, plan.Periods.Count == 0 ? long.MaxValue : 20 * plan.Periods[^1].Period.Whole);
        yield return Smt.And(Within(soon), InMilliseconds(), OnGrid());
        yield return Smt.And(Within(Horizon), OnGrid());
        yield return Within(2 * Horizon);
    }

    private (List<TimedRow> Rows, long End) ReadLog()
    {
        var trace = prefix.ReadTrace(length);
        var columns = model.Goal.Specification.InputSignals.Select((signal, column) => KeyValuePair.Create(signal, column)).ToDictionary();
        var counterparts = model.Removal.Counterparts;
        var inputs = plan.Claim.Specification.InputSignals;
        Value? Cell(Value[] step, Signal input)
        {
            if (!counterparts.TryGetValue(input.Clock!, out var isFresh) || !step[columns[isFresh]].AsBool)
            {
                return null;
            }

            var value = counterparts.TryGetValue(input, out var counterpart) ? step[columns[counterpart]] : (Value?)null;
            return value is { } given && input.Declared.Admits(given) ? given : Witnesses.Replay.RestingValue(input);
        }

        long TimeOf(Value[] step) => step[columns[model.Steps.Now]].Bits;
        var rows = trace.Rows.Where(step => step[columns[model.Steps.IsRow]].AsBool);
        return (
            [.. rows.Select(step => new TimedRow(TimeOf(step), [.. inputs.Select(input => Cell(step, input))]))],
            TimeOf(trace.Rows[^1])
        );
    }
}
