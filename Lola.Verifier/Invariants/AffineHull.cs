using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Invariants;

/// <summary>The linear equations that all states seen so far satisfy (Karr's analysis). Conservation laws are of this kind.</summary>
internal sealed class AffineHull
{
    private readonly Dictionary<string, Probe> probes;
    private readonly Dictionary<Rational[], Invariant> invariants = [];
    private readonly bool real;

    // Coefficients of the signals and then of 1; each sum is zero. Before any state is seen, all equations hold.
    private List<Rational[]> equations;

    /// <param name="signals">All integers, or all reals.</param>
    public AffineHull(IReadOnlyList<Signal> signals)
    {
        (Signals, real) = (signals, signals[0].Type.IsFloat());
        probes = signals.Select((signal, i) => (Name: Name(i), Probe: new Probe(signal, 0))).ToDictionary();
        equations =
        [
            .. Enumerable
                .Range(0, signals.Count + 1)
                .Select(row => Enumerable.Range(0, signals.Count + 1).Select(column => (Rational)(row == column ? 1 : 0)).ToArray()),
        ];
    }

    public IReadOnlyList<Signal> Signals { get; }

    public IReadOnlyList<Invariant> Invariants =>
        equations.ConvertAll(equation =>
            invariants.TryGetValue(equation, out var known) ? known : invariants[equation] = ToInvariant(equation)
        );

    /// <summary>Weakens the equations just enough to hold in one more state.</summary>
    public void Include(IReadOnlyList<Rational> state)
    {
        var residues = equations.ConvertAll(equation =>
            state.Select((value, i) => value * equation[i]).Aggregate(equation[^1], (a, b) => a + b)
        );
        var broken = Enumerable.Range(0, equations.Count).Where(row => residues[row].Sign != 0).ToList();
        if (broken.Count == 0)
        {
            return;
        }

        // Eliminating with the last row keeps the form reduced, and so the coefficients small.
        var pivot = broken[^1];
        equations =
        [
            .. from row in Enumerable.Range(0, equations.Count)
            where row != pivot
            let factor = residues[row] / residues[pivot]
            select factor.Sign == 0
                ? equations[row]
                : [.. equations[row].Zip(equations[pivot], (value, eliminated) => value - (eliminated * factor))],
        ];
    }

    private static string Name(int index) => FormattableString.Invariant($"x{index}");

    private Invariant ToInvariant(Rational[] equation)
    {
        var scale = Rational.CommonDenominator(equation);
        var terms = Signals.Select((_, i) => equation[i].Sign == 0 ? "" : $" (* {Smt.Number(equation[i] * scale, real)} {Name(i)})");
        var zero = Smt.Number(0, real);
        return FormulaInvariant.Create(
            SExpr.TryParse($"(= (+ {zero} {Smt.Number(equation[^1] * scale, real)}{string.Concat(terms)}) {zero})")!,
            probes
        )!;
    }
}
