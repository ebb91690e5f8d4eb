using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Timed;

/// <summary>The statements of one block of a timed step. They are made as they are asked for.</summary>
internal sealed class BlockStatements(TimedPlan plan, StepMethod step, GuardedBlock block, TermFactory terms)
{
    private readonly BlockValues values = new(plan, step, block);
    private readonly Reporter reporter = new(plan, terms, step.Variables.Words, field => field.Name);
    private readonly TimedVariables variables = step.Variables;

    public IEnumerable<Statement> All() =>
        block
            .Computed.SelectMany(declaration =>
                declaration is StreamDeclaration { IsInput: true } input ? Take(input) : Compute(declaration)
            )
            .Concat(Moves().Select((statement, i) => i == 0 ? statement with { Template = "\n" + statement.Template } : statement));

    private StepFrame FrameOf(Signal signal) => plan.State.FrameOf(signal, terms);

    private IEnumerable<Statement> Moves() =>
        block
            .Stored.SelectMany(Store)
            .Concat(block.Counted.Select(count => new Statement($"{count.Name}++;")))
            .Concat(block.Passed.Select(Pass));

    // A period that only checks use which are not evaluated has no flag, but its deadlines still make rows late.
    private Statement Pass(PeriodState period)
    {
        var isDue = block.Guard == period.Clock.Due || plan.Deadlines.IsAlwaysDue(period.Clock.Due);
        return new(isDue ? period.Pass() : $"if ({period.Deadline.Name} == {plan.Now})\n{{\n{period.Pass()}\n}}");
    }

    private IEnumerable<Statement> Take(StreamDeclaration input)
    {
        if (input.IsHidden)
        {
            return Define(input.Signals[0], HiddenValue(input.Signals[0]));
        }

        var statements = new List<Statement>(plan.Describe(input));
        var whole = $"{plan.Input}.{plan.Names.MemberOf(input)}.GetValueOrDefault()";
        if (step.Input is null && input.Type.Scalar is null)
        {
            statements.Add(new($"{variables.Declare(variables.CopyOf(input), plan.Api.TypeOf(input.Type))} = {whole};"));
            whole = variables.CopyOf(input);
        }

        var leaves = step.Input is null
            ? plan.Api.Leaves(input.Type, whole)
            : plan.Api.LeavesOfParameter(input.Type, plan.Names.ParameterOf(input));
        statements.AddRange(
            input.Signals.Zip(leaves, (signal, leaf) => Define(signal, Clean(leaf, signal.Type))).SelectMany(group => group)
        );
        var check = new InputCheck(plan, reporter, signal => variables[signal]);
        return [.. statements, .. check.Floats(input.Signals), .. check.Enums([input], terms, terms.Bool(true))];
    }

    private Term Clean(string value, ScalarType type) =>
        type == ScalarType.Bool ? terms.Logic.UnpredictableStored(Term.Mutable(value, type)) : Term.Mutable(value, type);

    private Term HiddenValue(Signal signal)
    {
        if (step.Layout.Known[signal] is { } known)
        {
            return terms.Bool(known);
        }

        var now = Term.Mutable(plan.Now, ScalarType.Int64);
        if (signal == plan.Specification.Timing!.Now)
        {
            return now;
        }

        return plan.Deadlines.PeriodOf(signal) is { } period
            ? terms.Apply(Operator.Equal, Term.Mutable(period.Deadline.Name, ScalarType.Int64), now)
            : Term.Mutable($"{plan.Input}.{plan.Names.MemberOf(plan.InputOf(signal))}.HasValue", ScalarType.Bool);
    }

    private IEnumerable<Statement> Compute(Declaration declaration)
    {
        var lowering = new ExpressionLowering(plan.Reads, values, terms, FrameOf, delay: 0);
        var statements = declaration is StreamDeclaration output
            ? output.Signals.SelectMany(signal => Define(signal, lowering.Lower(signal.Definition!)))
            : reporter.Watch((ConditionDeclaration)declaration, terms.Bool(true), lowering);
        return plan.Describe(declaration).Concat(statements);
    }

    /// <summary>Sets a signal's variable, and all state that this step's readers must find up to date.</summary>
    private IEnumerable<Statement> Define(Signal signal, Term value)
    {
        var variable = variables[signal];
        var isParameter = value.IsAtom && value.Form.Template == variable;
        if (!isParameter)
        {
            var target = step.Layout.IsUsedOutside(signal) ? variable : variables.Declare(variable, signal.Type.Keyword());
            yield return new($"{target} = {{0}};", value) { Defines = variable };
        }

        var frame = FrameOf(signal);
        if (plan.State.LatestFieldOf(signal) is { } latest)
        {
            yield return frame.Assign(latest, values.Current(frame, signal));
        }

        var updates = plan.State.Ranges[signal].Where(range => !range.IsAhead).SelectMany(range => range.Update(frame, values));
        foreach (var update in updates.Concat(plan.State.Rankings[signal].Select(ranking => ranking.Update(frame, values))))
        {
            yield return update;
        }
    }

    private IEnumerable<Statement> Store(Signal signal)
    {
        var frame = FrameOf(signal);
        var updates = plan.State.Ranges[signal].Where(range => range.IsAhead).SelectMany(range => range.Update(frame, values));
        return updates.Concat(values.Histories[signal]?.Push(frame, values.Current(frame, signal)) ?? []);
    }
}
