using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>The model of a synchronous file, whose kernel the engines take as it is.</summary>
internal sealed class SynchronousModel(Specification specification) : IProofModel
{
    public Specification Specification => specification;

    public Goal GoalOf(string id) => Goal.Of(specification, id);

    public Goal GoalOf(Cover cover) => GoalOf(cover.Id).Claiming(Exprs.Not(cover.Condition));

    public Goal VacuityOf(string id) => GoalOf(id).Vacuity();

    public Showing ShowViolation(string id, Witness witness)
    {
        var assertions = specification.Checks.Where(check => !check.IsAssumption && check.Serves(id));
        return Show(assertions.First(check => check.Condition.Conjuncts().Contains(witness.Culprit)), witness, "fails here");
    }

    public Showing ShowExample(Cover cover, Witness witness) => Show(cover, witness with { Culprit = cover.Condition }, "holds here");

    private Showing Show(ConditionDeclaration declaration, Witness witness, string mark) =>
        new(witness, TraceTable.Place(witness), TraceTable.Of(specification, witness, mark), MessageOf(declaration, witness));

    private string? MessageOf(ConditionDeclaration declaration, Witness witness)
    {
        var run = new Evaluator(specification, witness.Trace);
        return declaration.Template is { } template
            ? template.Render([.. template.Values.Select(value => run.Evaluate(value.Value, witness.Position))])
            : declaration.Message;
    }
}
