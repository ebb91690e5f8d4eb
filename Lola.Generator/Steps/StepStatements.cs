using Lola.Core.Kernel;
using Lola.Generator.Ranges;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>The statements of one version of a step: they compute the streams, set the verdict's bits and update the state.</summary>
internal sealed class StepStatements
{
    private readonly SynchronousPlan plan;
    private readonly StepFrame frame;
    private readonly TermFactory terms;
    private readonly List<Statement> statements = [];
    private readonly Reporter reporter;
    private readonly HashSet<SlidingRange> updated = [];
    private readonly HashSet<RankedValues> ranked = [];
    private readonly HashSet<Signal> converted = [];
    private readonly HashSet<Signal> stored = [];
    private readonly Dictionary<Signal, Declaration> lastLookBacks = [];

    private StepStatements(SynchronousPlan plan, StepFrame frame)
    {
        this.plan = plan;
        this.frame = frame;
        terms = frame.Terms;
        reporter = new Reporter(plan, terms, plan.Control.Words, frame.NameOf);
    }

    /// <summary>A declaration's statements are made when the first is asked for, and need no terms of an earlier one.</summary>
    public static IEnumerable<Statement> Of(SynchronousPlan plan, StepFrame frame) => ByDeclaration(plan, frame).SelectMany(group => group);

    private static IEnumerable<Statement[]> ByDeclaration(SynchronousPlan plan, StepFrame frame)
    {
        var step = new StepStatements(plan, frame);
        var order = frame.Phase == StepPhase.Batch ? plan.BatchOrder : plan.Order;
        var lastUses = StepOrder.LastUses(order);
        step.FindLookBacks(order);
        step.Begin();
        foreach (var declaration in order)
        {
            if (step.VectorsOf(declaration) is { } vectors)
            {
                step.Fetch(((StreamDeclaration)declaration).Signals[0], vectors);
            }
            else if (declaration is not StreamDeclaration { IsInput: true })
            {
                step.Prepare(declaration);
                step.Compute(declaration);
            }

            foreach (var signal in lastUses[declaration])
            {
                step.statements.AddRange(step.stored.Contains(signal) ? [] : plan.Signals.Store(frame, signal));
            }

            yield return step.Take();
        }

        step.statements.AddRange(step.reporter.SilenceSpentTriggers());
        yield return step.Take();
    }

    private Statement[] Take()
    {
        var group = statements.ToArray();
        statements.Clear();
        return group;
    }

    private VectorPlan? VectorsOf(Declaration declaration) =>
        frame.Phase == StepPhase.Batch
            ? plan.Vectors.FirstOrDefault(vectors => vectors.Outputs.Any(output => output.Stream == declaration))
            : null;

    private void Define(string variable, Term value) =>
        statements.Add(new($"{plan.Fields.Declare(variable, value.Type)} = {{0}};", value) { Defines = variable });

    private void FindLookBacks(IReadOnlyList<Declaration> order)
    {
        foreach (var declaration in frame.Phase == StepPhase.Steady ? order : [])
        {
            foreach (var read in declaration.Reads().Where(read => plan.Signals.LooksBack(read, plan.DelayOf(declaration))))
            {
                lastLookBacks[read.Signal] = declaration;
            }
        }
    }

    private void Begin()
    {
        statements.AddRange(plan.Control.Words.Select(word => new Statement($"{plan.Fields.Declare(word, plan.Flags.WordType)} = 0;")));
        var check = new InputCheck(plan, reporter, signal => plan.Signals.VariableOf(frame, signal));
        statements.AddRange(check.Floats(plan.Specification.InputSignals));
        statements.AddRange(check.Enums(plan.Specification.Inputs, terms, frame.Exists(0)));
        foreach (var signal in frame.Phase == StepPhase.Batch && plan.ScansBools ? plan.Specification.InputSignals : [])
        {
            terms.Logic.MarkScanned(terms.Variable(plan.Signals.VariableOf(frame, signal), signal.Type));
        }
    }

    private void Fetch(Signal signal, VectorPlan vectors)
    {
        if (vectors.Columns.TryGetValue(signal, out var column))
        {
            statements.AddRange(plan.Describe(signal.Stream));
            Define(plan.Signals.VariableOf(frame, signal), Term.Mutable($"{column}[{plan.Control.Index}]", signal.Type));
        }
    }

    private void Prepare(Declaration declaration)
    {
        statements.AddRange(plan.Describe(declaration));
        foreach (var read in declaration.Reads())
        {
            if (plan.InputBits.TryGetValue(read.Signal, out var local) && converted.Add(read.Signal))
            {
                Define(local, terms.Logic.ToBit(plan.Signals.Current(frame, read.Signal)));
            }

            if (read is Fold fold && plan.Reads.Ranges.Of(fold, plan.DelayOf(declaration)) is { } range && updated.Add(range))
            {
                statements.AddRange(range.Update(frame, plan.Signals));
            }

            if (read is Rank rank && plan.Reads.RankingOf(rank, plan.DelayOf(declaration)) is var ranking && ranked.Add(ranking))
            {
                statements.Add(ranking.Update(frame, plan.Signals));
            }
        }
    }

    private void Compute(Declaration declaration)
    {
        var delay = plan.DelayOf(declaration);
        var lowering = new ExpressionLowering(plan.Reads, plan.Signals, terms, _ => frame, delay);
        var exists = frame.Exists(delay);
        if (declaration is not StreamDeclaration output)
        {
            statements.AddRange(reporter.Watch((ConditionDeclaration)declaration, exists, lowering));
            return;
        }

        // Before its first position an output repeats the preloaded value, and after its last the last value.
        foreach (var signal in output.Signals)
        {
            var value = terms.If(exists, lowering.Lower(signal.Definition!), plan.Signals.Latest(frame, signal));
            if (!TryStoreOnChange(signal, value))
            {
                Define(plan.Signals.VariableOf(frame, signal), plan.Signals.IsUnpredictable(signal) ? terms.Logic.ToBit(value) : value);
            }
        }
    }

    // An output that mostly repeats its last value is stored only when it may not, provided that nothing later needs the old one.
    private bool TryStoreOnChange(Signal signal, Term value)
    {
        if (
            frame.Phase != StepPhase.Steady
            || !plan.Signals.KeepsOneNumber(signal)
            || signal.Stream.Signals.Count > 1
            || !lastLookBacks.TryGetValue(signal, out var last)
            || last != signal.Stream
        )
        {
            return false;
        }

        var old = plan.Signals.Latest(frame, signal);
        var variable = plan.Signals.VariableOf(frame, signal);
        if (ChangeOf(value, old) is not var (condition, changed))
        {
            return false;
        }

        Define(variable, old);
        statements.Add(new($"if ({{0}}) {old.Form.Template} = {variable} = {{1}};", condition, changed));
        stored.Add(signal);
        return true;
    }

    // The new value may be computed before the test, so it holds nothing that the test guards.
    private (Term Condition, Term Value)? ChangeOf(Term value, Term old) =>
        value switch
        {
            { Operator: Operator.If, Operands: [var test, { IsAtom: true } fresh, var kept] } when kept == old => (test, fresh),
            { Operator: Operator.If, Operands: [var test, var kept, { IsAtom: true } fresh] } when kept == old => (terms.Not(test), fresh),
            { Operator: Operator.Min or Operator.Max } when value.Type.IsFloat() && value.Operands.Contains(old) => (
                MayChange(value, old),
                value
            ),
            _ => null,
        };

    private Term MayChange(Term extreme, Term old)
    {
        var rival = extreme.Operands[extreme.Operands[0] == old ? 1 : 0];
        return terms.Not(terms.Apply(extreme.Operator == Operator.Max ? Operator.Greater : Operator.Less, old, rival));
    }
}
