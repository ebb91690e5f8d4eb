using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>Poses the goals of a synchronous file, whose kernel the engines take as it is, and puts their traces into the user's terms.</summary>
internal sealed class SynchronousModel(Specification specification)
{
    public Specification Specification => specification;

    public Goal GoalOf(string id) => Goal.Of(specification, id);

    /// <summary>That under its id's assumptions a cover's condition is never true.</summary>
    public Goal GoalOf(Cover cover) => GoalOf(cover.Id).Claiming(Exprs.Not(cover.Condition));

    /// <summary>A goal that holds if and only if no trace that meets an id's assumptions evaluates its assertions.</summary>
    public Goal VacuityOf(string id) => GoalOf(id).Vacuity();

    /// <summary>Null if the reference evaluator does not confirm the trace.</summary>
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

/// <summary>A witness in the user's terms.</summary>
/// <param name="Witness">What the results carry, for trace files and plots.</param>
/// <param name="Place">Where it happens, such as "at position 2 of a trace of 3 events".</param>
/// <param name="Table">The values around that place.</param>
/// <param name="Message">The assertion's message with the values there; null if it has none.</param>
internal sealed record Showing(Witness Witness, string Place, IReadOnlyList<string> Table, string? Message);
