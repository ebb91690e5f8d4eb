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

    private readonly Prefix prefix = new(new Problem(model.Goal, TheoryKind.Ideal), 1, int.MaxValue, budget);
    private int length = 1;
    private int spurious;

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
                continue;
            }

            spurious++;
            var logs = Preferences()
                .Where(preference => prefix.Query.Check([fails, preference], effort) == Answer.Satisfiable)
                .Select(_ => ReadLog());
            foreach (var breach in logs.Append(ReadLog()).Select(log => Replay(log, meter)).OfType<Breach>())
            {
                yield return breach;
            }
        }
    }

    public void Dispose() => prefix.Dispose();

    // The solver may put a log years ahead, which would take too long to replay.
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

    // Times that are soon, and floats that the machine holds exactly.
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
        yield return Within(Horizon);
        if (floats.Count > 0)
        {
            yield return Smt.And(Within(2 * Horizon), OnGrid());
        }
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
