using Lola.Core.Kernel;
using Lola.Core.Reference;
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

    public Showing? ShowViolation(string id, Witness witness)
    {
        var assertions = specification.Checks.Where(check => !check.IsAssumption && check.Serves(id));
        return Show(id, assertions.First(check => check.Condition.Conjuncts().Contains(witness.Culprit)), witness, holds: false);
    }

    public Showing? ShowExample(Cover cover, Witness witness) =>
        Show(cover.Id, cover, witness with { Culprit = cover.Condition }, holds: true);

    // The engines replay on the kernel. The reference evaluator reads the source, so this checks the lowering too.
    private Showing? Show(string id, ConditionDeclaration declaration, Witness witness, bool holds)
    {
        var run = new ReferenceEvaluator(specification, witness.Trace);
        var assumptions = specification.Checks.Where(check => check.IsAssumption && check.Serves(id));
        if (run.Holds(declaration, witness.Position) != holds || assumptions.SelectMany(run.Violations).Any())
        {
            return null;
        }

        var table = TraceTable.Of(specification, witness, holds ? "holds here" : "fails here");
        var message = declaration is Check ? run.MessageOf(declaration, witness.Position) : null;
        return new Showing(witness, TraceTable.Place(witness), table, message);
    }
}
