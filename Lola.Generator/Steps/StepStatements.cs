using Lola.Core.Kernel;
using Lola.Generator.Ranges;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>The statements of one version of a step: they compute the streams, set the verdict's bits and update the state.</summary>
internal sealed class StepStatements
{
    private const int CommentLength = 110;

    private readonly MonitorPlan plan;
    private readonly Frame frame;
    private readonly TermFactory terms;
    private readonly List<Statement> statements = [];
    private readonly HashSet<SlidingRange> updated = [];
    private readonly HashSet<Signal> converted = [];
    private readonly HashSet<Signal> stored = [];
    private readonly Dictionary<Signal, Declaration> lastLookBacks = [];

    private StepStatements(MonitorPlan plan, Frame frame) => (this.plan, this.frame, terms) = (plan, frame, frame.Terms);

    /// <summary>A declaration's statements are made when the first is asked for, and need no terms of an earlier one.</summary>
    public static IEnumerable<Statement> Of(MonitorPlan plan, Frame frame) => ByDeclaration(plan, frame).SelectMany(group => group);

    private static IEnumerable<Statement[]> ByDeclaration(MonitorPlan plan, Frame frame)
    {
        var step = new StepStatements(plan, frame);
        var order = frame.Phase == Phase.Batch ? plan.BatchOrder : plan.Order;
        var lastUses = StepOrder.LastUses(order);
        step.FindLookBacks(order);
        step.Begin();
        foreach (var declaration in order)
        {
            if (
                frame.Phase == Phase.Batch
                && plan.Vectors.FirstOrDefault(vectors => vectors.Outputs.Any(output => output.Stream == declaration)) is { } vectors
            )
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

        step.SilenceSpentTriggers();
        yield return step.Take();
    }

    private Statement[] Take()
    {
        var group = statements.ToArray();
        statements.Clear();
        return group;
    }

    private void Define(string variable, Term value) =>
        statements.Add(new($"{plan.Fields.Declare(variable, value.Type)} = {{0}};", value) { Defines = variable });

    private void FindLookBacks(IReadOnlyList<Declaration> order)
    {
        foreach (var declaration in frame.Phase == Phase.Steady ? order : [])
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
        statements.AddRange(FiniteCheck.Of(plan, frame));
        foreach (var signal in frame.Phase == Phase.Batch && plan.ScansBools ? plan.Specification.InputSignals : [])
        {
            terms.Logic.MarkScanned(terms.Variable(plan.Signals.VariableOf(frame, signal), signal.Type));
        }
    }

    private void Fetch(Signal signal, VectorPlan vectors)
    {
        if (vectors.Columns.TryGetValue(signal, out var column))
        {
            Describe(signal.Stream);
            Define(plan.Signals.VariableOf(frame, signal), Term.Mutable($"{column}[{plan.Control.Index}]", signal.Type));
        }
    }

    private void Describe(Declaration declaration) =>
        statements.Add(Statement.Comment(plan.Specification.Source.Excerpt(declaration.Span, CommentLength)));

    private void Prepare(Declaration declaration)
    {
        Describe(declaration);
        foreach (var read in declaration.Reads())
        {
            if (plan.InputBits.TryGetValue(read.Signal, out var local) && converted.Add(read.Signal))
            {
                Define(local, terms.Logic.ToBit(plan.Signals.Current(frame, read.Signal)));
            }

            if (read is Fold fold && plan.Ranges.Of(fold, plan.DelayOf(declaration)) is { } range && updated.Add(range))
            {
                statements.AddRange(range.Update(frame, plan.Signals));
            }
        }
    }

    private void Compute(Declaration declaration)
    {
        var delay = plan.DelayOf(declaration);
        var (lowering, exists) = (new ExpressionLowering(plan, frame, delay), frame.Exists(delay));
        if (declaration is not StreamDeclaration output)
        {
            var holds = lowering.Lower(declaration.Expressions.Single());
            Raise(plan.Flags.Of(declaration), terms.And(exists, declaration is Trigger ? holds : terms.Not(holds)));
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
            frame.Phase != Phase.Steady
            || !plan.Signals.KeepsOneNumber(signal)
            || signal.Stream.Signals.Count > 1
            || !lastLookBacks.TryGetValue(signal, out var last)
            || last != signal.Stream
        )
        {
            return false;
        }

        var (old, variable) = (plan.Signals.Latest(frame, signal), plan.Signals.VariableOf(frame, signal));
        if (ChangeOf(signal, value, old) is not var (condition, changed))
        {
            return false;
        }

        Define(variable, old);
        statements.Add(new($"if ({{0}}) {old.Form.Template} = {variable} = {{1}};", condition, changed));
        stored.Add(signal);
        return true;
    }

    // The new value may be computed before the test, so it holds nothing that the test guards.
    private (Term Condition, Term Value)? ChangeOf(Signal signal, Term value, Term old) =>
        (signal.Definition, value) switch
        {
            (_, { Form.IsLazy: true, Operands: [var test, { IsAtom: true } fresh, var kept] }) when kept == old => (test, fresh),
            (_, { Form.IsLazy: true, Operands: [var test, var kept, { IsAtom: true } fresh] }) when kept == old => (terms.Not(test), fresh),
            (Operation { Operator: Operator.Min or Operator.Max } extreme, { Operands: [var a, var b] })
                when signal.Type.IsFloat() && (a == old || b == old) => (
                terms.Not(terms.Apply(extreme.Operator == Operator.Max ? Operator.Greater : Operator.Less, old, a == old ? b : a)),
                value
            ),
            _ => null,
        };

    // Adding a bit takes the processor less than or-ing it. A bit form cannot fault, so the assignment cannot lose a fault's bit.
    private void Raise((int Word, int Shift) bit, Term condition)
    {
        var (word, type) = (plan.Control.Words[bit.Word], plan.Flags.WordType);
        if (terms.Logic.HasBitForm(condition))
        {
            var one = terms.Apply(Operator.Cast, type, terms.Logic.ToBit(condition));
            statements.Add(new($"{word} += {{0}};", bit.Shift == 0 ? one : terms.Apply(Operator.ShiftLeft, one, terms.Int64(bit.Shift))));
        }
        else
        {
            statements.Add(new($"if ({{0}}) {word} |= {CSharp.Mask(type, 1UL << bit.Shift)};", condition));
        }
    }

    private void SilenceSpentTriggers()
    {
        foreach (var (index, mask, field) in plan.Control.Spent)
        {
            var (word, spent) = (plan.Control.Words[index], frame.NameOf(field));
            statements.Add(Statement.Comment("A trigger_once fires once."));
            statements.Add(new($"{word} &= ~{spent};"));
            statements.Add(new($"{spent} |= {word} & {CSharp.Mask(field.Type, mask)};"));
        }
    }
}
