using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Invariants;

/// <summary>
/// For how many positions up to this one a Bool signal has had a value, counted up to a limit.
/// It is the counter that a long range stands for: <c>hb[-400..0, true, or]</c> asks for how long hb has been false.
/// </summary>
internal sealed class RunLength(Signal signal, bool value, int limit) : IQuantity
{
    private const int Shortest = 8;
    private const int Longest = 2_000;

    public ScalarType Type => ScalarType.Int64;

    public string Text => FormattableString.Invariant($"(events in a row with {(value ? "" : "!")}{signal.Name}, at most {limit})");

    public static IEnumerable<RunLength> In(Goal goal) =>
        goal
            .Cone.Reads.OfType<Fold>()
            .Where(fold => fold is { Operator: Operator.And or Operator.Or, From: <= -Shortest and >= -Longest, To: <= 0 })
            .OrderBy(fold => fold.From)
            .DistinctBy(fold => (fold.Signal, fold.Operator))
            .Select(fold => new RunLength(fold.Signal, value: fold.Operator == Operator.And, limit: 1 - fold.From));

    public Rational? ValueAt(Evaluator run, int position) =>
        Enumerable.Range(0, Math.Min(limit, position + 1)).TakeWhile(age => run[signal, position - age].AsBool == value).Count();

    public string Encode(Unrolling unrolling, int position)
    {
        var script = unrolling.Script;
        string Has(int at) => Smt.Equal(unrolling.At(signal, at).Text, Smt.Bool(value));
        string Exceeds(string count, int number) => $"(> {count} {Smt.Int(number)})";

        var length = Variable(script, position);
        script.Assert(Smt.Equal(Exceeds(length, 0), Has(position)));
        for (var age = 1; age < limit; age++)
        {
            var exists = unrolling.Positions.Exists(position - age);
            var continues = exists == Smt.False ? Smt.False : Smt.And(Exceeds(length, age - 1), exists, Has(position - age));
            script.Assert(Smt.Equal(Exceeds(length, age), continues));
        }

        // This follows, but the solver would have to try every length to see it.
        var before = Variable(script, position - 1);
        var longer = $"(ite (< {before} {Smt.Int(limit)}) (+ {before} 1) {before})";
        script.Assert(Smt.Implies(Smt.And(Has(position), unrolling.Positions.Exists(position - 1)), Smt.Equal(length, longer)));
        return length;
    }

    private string Variable(Script script, int position)
    {
        var length = script.Once(FormattableString.Invariant($"run {signal.Index} {value} {limit} {position}"), () =>
            script.Declare("Int")
        );
        script.Assert($"(and (<= 0 {length}) (<= {length} {Smt.Int(limit)}))");
        return length;
    }
}
