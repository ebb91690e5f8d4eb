using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>The traces from the start that meet a goal's assumptions, as formulas that grow with the length asked about.</summary>
internal sealed class Prefix : IDisposable
{
    private readonly Goal goal;
    private readonly List<string> failures = [];

    /// <summary>
    /// For lengths from <paramref name="shortest"/> to <paramref name="longest"/>. A goal without lookahead serves any length, in
    /// rising order.
    /// </summary>
    public Prefix(Problem problem, int shortest, int longest, Budget budget)
    {
        goal = problem.Goal;
        var certain = goal.Cone.LooksAhead ? shortest - 1 : int.MaxValue;
        var latest = goal.Cone.LooksAhead ? longest - 1 : int.MaxValue;
        Unrolling = new Unrolling(
            problem with
            {
                EagerCasts = problem.Kind == TheoryKind.Ideal,
            },
            script => new Positions(script)
            {
                Earliest = 0,
                Latest = latest,
                Certain = (0, certain),
            },
            (_, _) => true,
            budget.Cancellation
        );
        Query = new Query(Unrolling.Script, budget);
        Extend(goal.Cone.LooksAhead ? longest : shortest);
    }

    public Unrolling Unrolling { get; }

    public Query Query { get; }

    public Script Script => Unrolling.Script;

    /// <summary>That some assertion fails somewhere.</summary>
    public string AnyFailure => Smt.Or(failures);

    /// <summary>That the trace has a length and breaks an assertion. Without lookahead, only the last position is new.</summary>
    public string FailsAt(int length)
    {
        Extend(length);
        return goal.Cone.LooksAhead
            ? Smt.And(AnyFailure, Unrolling.Positions.Exists(length - 1), Smt.Not(Unrolling.Positions.Exists(length)))
            : failures[length - 1];
    }

    /// <summary>The inputs' terms that the formulas mention.</summary>
    public List<(Signal Input, int Position, SmtTerm Term)> Inputs(int length) =>
        [
            .. from position in Enumerable.Range(0, length)
            from input in goal.Cone.Inputs
            let term = Unrolling.Find(input, position)
            where term is not null
            select (input, position, term),
        ];

    /// <summary>The last model as a trace. An input that nothing mentions keeps its value.</summary>
    public Trace ReadTrace(int length)
    {
        var inputs = Inputs(length);
        var values = inputs
            .Zip(Query.Values(inputs.ConvertAll(input => input.Term.Text)))
            .ToDictionary(pair => (pair.First.Input, pair.First.Position), pair => Unrolling.Decode(pair.Second, pair.First.Input.Type));
        var rows = new List<Value[]>();
        for (var position = 0; position < length; position++)
        {
            rows.Add([
                .. goal.Specification.InputSignals.Select(
                    (input, column) => values.GetValueOrDefault((input, position), position == 0 ? FirstValue(input) : rows[^1][column])
                ),
            ]);
        }

        return new Trace(rows);
    }

    public void Dispose() => Query.Dispose();

    private static Value FirstValue(Signal input) =>
        input.Declared.Members is [var member, ..] ? Value.Integer(input.Type, member.Value) : Value.Zero(input.Type);

    private void Extend(int length)
    {
        for (var position = failures.Count; position < length; position++)
        {
            Script.Assert(Unrolling.Holds(goal.Assumptions, position));
            failures.Add(Script.Define("Bool", Smt.Not(Unrolling.Holds(goal.Assertions, position))));
        }
    }
}
