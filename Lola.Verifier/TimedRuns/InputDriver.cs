using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.TimedModels;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>Chooses the values of one input signal in a sampled log. It keeps to a habit for a stretch of rows.</summary>
internal sealed class InputDriver(Signal signal, RunPlan plan, ValuePicker picker, Random random)
{
    private const int AtConstant = 3;
    private const int MostFailedPushes = 3;

    private static readonly Rational[] RoundSteps = [new(1, 100), new(1, 8), new(1, 2), 1, 2, 5, 10, 100, 1_000];

    private readonly Dictionary<long, List<Rational>> stepsByWait = [];
    private readonly Value resting = InputBounds.Of(signal, plan.Claim.Assumed).Filler;
    private Habit habit;
    private int pickerHabit;
    private int failedPushes;
    private Value other;

    private enum Habit
    {
        Steady,
        Alternates,
        Wanders,
        Climbs,
        Falls,
    }

    public Signal Signal => signal;

    public int Column { get; } = plan.Columns[signal];

    /// <summary>Its value in the last row that had it.</summary>
    public Value Last { get; set; }

    /// <summary>1 or -1 if it is to move as far as the assumptions let it; otherwise 0.</summary>
    public int Push =>
        habit switch
        {
            Habit.Climbs => 1,
            Habit.Falls => -1,
            Habit.Steady or Habit.Alternates or Habit.Wanders => 0,
        };

    private bool IsNumber => signal.Type != ScalarType.Bool && signal.Declared.Shape != TypeShape.Enum;

    public void Restart() => Last = resting;

    public void ChangeHabit()
    {
        habit = random.Next(IsNumber ? 9 : 6) switch
        {
            < 3 => Habit.Steady,
            3 => Habit.Alternates,
            < 6 => Habit.Wanders,
            < 8 => Habit.Climbs,
            _ => Habit.Falls,
        };
        pickerHabit = random.Next(ValuePicker.Habits);
        failedPushes = 0;
        other = Any();
        Last = Push == 0 ? Any() : Last;
    }

    /// <summary>Makes a number move up (1) or down (-1) from the next row on.</summary>
    public void Climb(int direction)
    {
        ChangeHabit();
        if (IsNumber)
        {
            habit = direction > 0 ? Habit.Climbs : Habit.Falls;
        }
    }

    /// <summary>One that has reached a bound stays there, which saves trying again in each row.</summary>
    public void NotePush(bool hasMoved)
    {
        failedPushes = hasMoved ? 0 : failedPushes + 1;
        habit = failedPushes > MostFailedPushes ? Habit.Steady : habit;
    }

    public Value Next()
    {
        if (habit == Habit.Alternates)
        {
            var next = other;
            other = Last;
            return next;
        }

        return habit == Habit.Wanders ? picker.Pick(signal.Declared, pickerHabit, Last, other) : Last;
    }

    /// <summary>For when an assumption refuses a value.</summary>
    public Value Repaired() => random.Next(6) == 0 ? resting : Any();

    /// <summary>The values beyond one in the direction of its push, nearest first: by round steps, at the file's rates, and to its numbers.</summary>
    public List<Value> Beyond(Value from, long wait, IReadOnlyList<Rational> constants)
    {
        var start = Rational.Of(from);
        if (!stepsByWait.TryGetValue(wait, out var steps))
        {
            stepsByWait[wait] = steps = StepsWithin(wait, constants);
        }

        var reached = steps.Select(step => start + (step * Push)).Concat(constants).Where(number => (number - start).Sign == Push);
        return
        [
            .. reached
                .Distinct()
                .OrderBy(number => number * Push)
                .Select(number => Exprs.Number(signal.Type, number)?.Value)
                .OfType<Value>(),
        ];
    }

    private List<Rational> StepsWithin(long wait, IReadOnlyList<Rational> constants)
    {
        var seconds = new Rational(wait, Nanoseconds.PerSecond);
        var sizes = constants.Select(constant => constant.Abs()).ToList();
        var steps = RoundSteps.Concat(sizes).Concat(sizes.Select(size => size * seconds));
        return [.. steps.Where(step => step.IsInteger || signal.Type.IsFloat()).Distinct()];
    }

    private Value Any()
    {
        var way = random.Next(2) == 0 && signal.Type != ScalarType.Bool ? AtConstant + random.Next(2) : random.Next(ValuePicker.Habits);
        return picker.Pick(signal.Declared, way, Last, Last);
    }
}
