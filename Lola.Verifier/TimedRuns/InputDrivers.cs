using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.TimedModels;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>A driver for each input signal of a plan.</summary>
internal sealed class InputDrivers
{
    private readonly Dictionary<Requirement, List<InputDriver>> byAssumption;

    /// <param name="plan">What is run.</param>
    /// <param name="numbers">Those of its claim.</param>
    /// <param name="random">Seeded.</param>
    /// <param name="extreme">Whether to go where integers wrap and floats lose digits too.</param>
    public InputDrivers(RunPlan plan, ClaimNumbers numbers, Random random, bool extreme)
    {
        var plain = numbers.Numbers.Except(numbers.Durations.Select(duration => (Rational)duration)).ToList();
        Constants = plain.FindAll(number => number.Abs() < Nanoseconds.PerSecond);
        var picker = new ValuePicker(plain, random, extreme);
        var durationPicker = new ValuePicker(numbers.Numbers, random, extreme);
        ValuePicker PickerFor(Signal signal) => signal.Declared.Shape == TypeShape.Duration ? durationPicker : picker;
        var signals = plan.Inputs.SelectMany(input => input.Signals);
        All = [.. signals.Select(signal => new InputDriver(signal, plan, PickerFor(signal), random))];
        byAssumption = plan.Claim.Assumed.Distinct().ToDictionary(each => each, Find);
    }

    public List<InputDriver> All { get; }

    /// <summary>The file's numbers that an input may move by, or stop at.</summary>
    public List<Rational> Constants { get; }

    /// <summary>Those whose values an assumption depends on.</summary>
    public List<InputDriver> Behind(Requirement assumption) => byAssumption[assumption];

    private List<InputDriver> Find(Requirement assumption)
    {
        var inputs = new Cone([assumption.Condition, Exprs.Now(assumption.Clock)]).Inputs.ToHashSet();
        return All.FindAll(driver => inputs.Contains(driver.Signal));
    }
}
