using Lola.Core.Model;
using Lola.Generator.Ranges;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>The statements of one version of a step: compute in the schedule's order, set the verdict's bits, store.</summary>
internal sealed class StepStatements
{
    private const int CommentLength = 110;

    private readonly MonitorPlan plan;
    private readonly Frame frame;
    private readonly TermFactory terms;
    private readonly List<Statement> statements = [];
    private readonly HashSet<Window> updated = [];

    private StepStatements(MonitorPlan plan, Frame frame) => (this.plan, this.frame, terms) = (plan, frame, frame.Terms);

    public static IReadOnlyList<Statement> Of(MonitorPlan plan, Frame frame)
    {
        var step = new StepStatements(plan, frame);
        step.Begin();
        foreach (var declaration in frame.Phase == Phase.Batch ? Observable(plan) : plan.Order)
        {
            step.Compute(declaration);
        }

        step.End();
        return step.statements;
    }

    /// <summary>Within a batch nobody reads the properties, so an output counts only for what it adds to verdicts and later steps.</summary>
    private static IEnumerable<Declaration> Observable(MonitorPlan plan)
    {
        var needed = new HashSet<Declaration>();
        foreach (var declaration in plan.Order.Reverse())
        {
            var reads = declaration.Expressions.SelectMany(expr => expr.Reads()).ToList();
            if (needed.Contains(declaration) || declaration is not StreamDeclaration { IsInput: false } output
                || output.Signals.Any(plan.Signals.HasHistory) || reads.Exists(read => read is Fold) || output.Expressions.Any(MonitorPlan.MayFault))
            {
                needed.Add(declaration);
                needed.UnionWith(reads.Select(read => read.Signal.Stream));
            }
        }

        return plan.Order.Where(needed.Contains);
    }

    private string Declare(ScalarType type, string variable) => plan.IsSplit ? variable : $"{type.Keyword()} {variable}";

    private void Begin()
    {
        statements.AddRange(plan.Control.Words.Select(word => new Statement($"{Declare(plan.Flags.WordType, word)} = 0;")));
        if (plan.Control.Fault is { } fault)
        {
            statements.Add(new($"{Declare(ScalarType.Bool, fault)} = false;"));
        }
    }

    private void Compute(Declaration declaration)
    {
        if (declaration is StreamDeclaration { IsInput: true } input)
        {
            CheckFinite(input);
            return;
        }

        var delay = plan.DelayOf(declaration);
        statements.Add(Statement.Comment(plan.Specification.Source.Excerpt(declaration.Span, CommentLength)));
        foreach (var fold in declaration.Expressions.SelectMany(expr => expr.Reads()).OfType<Fold>())
        {
            if (plan.Windows.Of(fold, delay) is { } window && updated.Add(window))
            {
                statements.AddRange(window.Update(frame, plan.Signals));
            }
        }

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
            var (variable, value) = (plan.Signals.VariableOf(signal), terms.If(exists, lowering.Lower(signal.Definition!), plan.Signals.Latest(frame, signal)));
            statements.Add(new($"{Declare(signal.Type, variable)} = {{0}};", value) { Defines = variable });
        }
    }

    // After the end of the trace inputs are zero, so this needs no test of the position.
    private void CheckFinite(StreamDeclaration input)
    {
        if (plan.Flags.Has(input))
        {
            var finite = input.Signals.Where(signal => signal.Type.IsFloat()).Select(signal => terms.Apply(
                Operator.LessOrEqual,
                terms.Apply(Operator.Abs, plan.Signals.Current(frame, signal)),
                terms.Constant(Value.Float(signal.Type, signal.Type == ScalarType.Float32 ? float.MaxValue : double.MaxValue))));
            statements.Add(Statement.Comment($"input {input.Name} is assumed finite"));
            Raise(plan.Flags.Of(input), terms.Not(finite.Aggregate(terms.And)));
        }
    }

    // A comparison branches anyway, and is seldom true. Plain logic is cheaper without a branch.
    private void Raise((int Word, int Shift) bit, Term condition)
    {
        var (word, type) = (plan.Control.Words[bit.Word], plan.Flags.WordType);
        statements.Add(condition.IsLogic
            ? new($"{word} |= {{0}}{(bit.Shift == 0 ? "" : $" << {bit.Shift}")};", terms.Of(terms.Helpers.Bit(type), type, condition))
            : new($"if ({{0}}) {word} |= {CSharp.Mask(type, 1UL << bit.Shift)};", condition));
    }

    private void End()
    {
        statements.Add(Statement.Comment("Keep what later steps need."));
        statements.AddRange(plan.Specification.Signals.SelectMany(signal => plan.Signals.Store(frame, signal)));
        foreach (var (index, mask, field) in plan.Control.Spent)
        {
            var (word, spent) = (plan.Control.Words[index], frame.NameOf(field));
            statements.Add(new($"{word} &= ~{spent};"));
            statements.Add(new($"{spent} |= {word} & {CSharp.Mask(field.Type, mask)};"));
        }

        if (plan.Control.Fault is { } fault)
        {
            Raise(plan.Flags.Fault, Term.Mutable(fault, ScalarType.Bool));
        }
    }
}
