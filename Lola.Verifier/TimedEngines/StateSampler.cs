using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedEngines;

/// <summary>Takes the greatest value of each gauge in each mode over some real runs. It uses doubles, which may err: these are only guesses.</summary>
internal sealed class StateSampler(TimedModel model, InvariantTerms terms, List<Gauge> gauges)
{
    private const int Runs = 32;
    private const int ShortSteps = 40;
    private const int LongSteps = 1_200;
    private const int SampledEvery = 11;
    private const int MostNewRungs = 8;
    private const long SamplingWork = 1_000_000;
    private const long EvaluationWork = 1_500_000;

    private readonly Random random = new(1);
    private readonly double[][] factors = [.. gauges.Select(gauge => gauge.Sum.Select(summand => ToDouble(summand.Factor)).ToArray())];
    private readonly double[] slack = [.. gauges.Select(gauge => IsWhole(gauge) ? 0 : 1e-12)];

    // A run rounds, and so may break a hint that is true in ideal arithmetic.
    private readonly bool[] isExcused = [.. terms.Hints.Select(hint => model.Options.IsIdeal && hint.Condition.Descendants().Any(Rounds))];
    private readonly Dictionary<(int Half, ulong Mode), double[]> greatest = [];

    public SampledStates Run(CancellationToken cancellation)
    {
        var plan = new RunPlan(model.Claim);
        var sampler = new LogSampler(plan, model.Numbers);
        var meter = new WorkMeter(SamplingWork, cancellation);
        var positionsLeft = EvaluationWork / ((model.Goal.Cone.Size / 4) + terms.Conditions.Sum(condition => condition.Size) + 1);
        for (var attempt = 0; attempt < Runs && !meter.IsSpent && positionsLeft > 0; attempt++)
        {
            var steps = attempt / 2 % 8 == 1 ? LongSteps : ShortSteps;
            var log = sampler.Next(steps, meter);
            var trace = ModelTrace.Of(model, plan, log.Rows, log.End, steps, FixedTime(log, attempt));
            var run = new Evaluator(model.Goal.Specification, trace);
            positionsLeft -= run.Trace.Length / 2;
            foreach (var position in Telling(run))
            {
                Measure(attempt % 2, run, position);
            }
        }

        for (var index = 0; index < gauges.Count; index++)
        {
            AddRungs(index);
        }

        return States();
    }

    private static bool IsWhole(Gauge gauge) => gauge.Sum.All(summand => !summand.Signal.Type.IsFloat() && summand.Factor.IsInteger);

    private static bool Rounds(Expr node) => node is Operation && node.Type.IsFloat();

    private static double ToDouble(Rational number) => (double)number.Numerator / (double)number.Denominator;

    // A window that is longer than the run would always start before it, so in every other pair of runs it starts within.
    private long FixedTime(SampledLog log, int attempt)
    {
        var lengths = model.Tallies.ConvertAll(tally => tally.Window.Description.Duration!.Value);
        if (lengths.Count == 0 || attempt / 2 % 2 == 0)
        {
            return log.End;
        }

        var atRow = log.Rows.Count > 0 && random.Next(2) == 0;
        var start = atRow ? log.Rows[random.Next(Math.Min(log.Rows.Count, ShortSteps / 2))].Time : random.NextInt64(log.End + 1);
        return Math.Clamp(start + lengths[random.Next(lengths.Count)], log.End, Limits.Time);
    }

    // Later on it is the rows and the steps after them that show something new.
    private IEnumerable<int> Telling(Evaluator run)
    {
        bool IsNearRow(int position) => run[model.Steps.IsRow, position] != run[model.Steps.IsRow, position - 1];
        var rowsLeft = 2 * ShortSteps;
        return Enumerable
            .Range(0, run.Trace.Length)
            .Where(position => position < ShortSteps || position % SampledEvery == 0 || (IsNearRow(position) && rowsLeft-- > 0));
    }

    private void Measure(int half, Evaluator run, int position)
    {
        var truths = terms
            .Conditions.Select((condition, index) => isExcused.ElementAtOrDefault(index) || run.Holds(condition, position))
            .ToList();
        var values = terms.Numbers.Select(signal => run[signal, position]);
        var numbers = values.Select(value => value.Type.IsFloat() ? value.AsDouble : value.Bits).ToArray();
        var key = (half, terms.ModeOf(truths));
        if (!greatest.TryGetValue(key, out var sums))
        {
            greatest[key] = sums = [.. Enumerable.Repeat(double.NegativeInfinity, terms.Facts + gauges.Count)];
        }

        var next = 0;
        foreach (var level in terms.FactLevels(truths))
        {
            sums[next] = Math.Max(sums[next], level);
            next++;
        }

        for (var index = 0; index < gauges.Count; index++)
        {
            double sum = 0;
            for (var i = 0; i < factors[index].Length; i++)
            {
                var term = factors[index][i] * numbers[terms.Places[index][i]];
                sum += term - (slack[index] * Math.Abs(term));
            }

            sums[next + index] = double.MaxNumber(sums[next + index], sum);
        }
    }

    // A bound may be a sum of the file's numbers, such as the lengths of several phases. Both halves then reach it.
    private void AddRungs(int index)
    {
        IEnumerable<double> Reached(int half) =>
            greatest.Where(each => each.Key.Half == half).Select(each => each.Value[terms.Facts + index]);
        var gauge = gauges[index];
        if (gauge is { Nearness: { } unit, LikelyUpTo: null, Sum.Count: > 1 } && IsWhole(gauge))
        {
            var size = ToDouble(unit);
            var round = Reached(0)
                .Intersect(Reached(1))
                .Where(sum => Math.Abs(sum) < 1e15 && sum % size == 0)
                .Select(sum => (Rational)(long)sum);
            var added = round.Where(rung => Array.BinarySearch(gauge.Rungs, rung) < 0).OrderDescending().Take(MostNewRungs).ToList();
            gauges[index] = added.Count == 0 ? gauge : gauge with { Rungs = [.. gauge.Rungs.Concat(added).Order()] };
        }
    }

    private SampledStates States()
    {
        var ladders = gauges
            .Select(gauge => gauge.Rungs)
            .Distinct()
            .ToDictionary(rungs => rungs, rungs => Array.ConvertAll(rungs, ToDouble));
        var states = new SampledStates(terms);
        foreach (var ((half, mode), sums) in greatest)
        {
            var levels = Array.ConvertAll(sums, sum => (int)Math.Clamp(sum, 0, 1));
            var areNear = Array.ConvertAll(sums, _ => true);
            for (var index = terms.Facts; index < sums.Length; index++)
            {
                var gauge = gauges[index - terms.Facts];
                var rungs = ladders[gauge.Rungs];
                levels[index] = InvariantTerms.Place(Array.BinarySearch(rungs, sums[index]));
                if (gauge.Nearness is { } nearness && levels[index] < rungs.Length)
                {
                    var rung = rungs[levels[index]];
                    areNear[index] = Math.Min(rung - sums[index], Math.Abs(rung)) <= ToDouble(nearness);
                }
            }

            states.Include(half, new Reading(mode, levels), areNear);
        }

        return states;
    }
}
