using System.Numerics;
using Lola.Core.Model;
using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Invariants;

/// <summary>The linear equations that all states seen so far satisfy (Karr's analysis). Conservation laws are of this kind.</summary>
internal sealed class AffineHull
{
    private readonly Dictionary<string, Probe> probes;
    private readonly bool real;

    // Coefficients of the signals and then of 1; each sum is zero. Before any state is seen, all equations hold.
    private List<Rational[]> equations;

    /// <param name="signals">All integers, or all reals.</param>
    public AffineHull(IReadOnlyList<Signal> signals)
    {
        (Signals, real) = (signals, signals[0].Type.IsFloat());
        probes = signals.Select((signal, i) => (Name: Name(i), Probe: new Probe(signal, 0))).ToDictionary();
        equations = [.. Enumerable.Range(0, signals.Count + 1).Select(row => Enumerable.Range(0, signals.Count + 1).Select(column => (Rational)(row == column ? 1 : 0)).ToArray())];
        Invariants = [.. equations.Select(ToInvariant)];
    }

    public IReadOnlyList<Signal> Signals { get; }

    public IReadOnlyList<Invariant> Invariants { get; private set; }

    /// <summary>Weakens the equations just enough to hold in one more state.</summary>
    public void Include(IReadOnlyList<Rational> state)
    {
        var residues = equations.ConvertAll(equation => state.Select((value, i) => value * equation[i]).Aggregate(equation[^1], (a, b) => a + b));
        var broken = Enumerable.Range(0, equations.Count).Where(row => residues[row].Sign != 0).ToList();
        if (broken.Count == 0)
        {
            return;
        }

        // Eliminating with the last row keeps the form reduced, and so the coefficients small.
        var pivot = broken[^1];
        var kept = Enumerable.Range(0, equations.Count).Where(row => row != pivot).ToList();
        var next = kept.ConvertAll(row => residues[row].Sign == 0 ? equations[row] : [.. equations[row].Select((value, i) => value - (equations[pivot][i] * residues[row] / residues[pivot]))]);
        Invariants = [.. kept.Select((row, i) => residues[row].Sign == 0 ? Invariants[row] : ToInvariant(next[i]))];
        equations = next;
    }

    private static string Name(int index) => FormattableString.Invariant($"x{index}");

    private Invariant ToInvariant(Rational[] equation)
    {
        var scale = equation.Aggregate(BigInteger.One, (multiple, value) => multiple * (value * multiple).Denominator);
        var terms = Signals.Select((_, i) => equation[i].Sign == 0 ? "" : $" (* {Smt.Number(equation[i] * scale, real)} {Name(i)})");
        var zero = Smt.Number(0, real);
        return FormulaInvariant.Create(SExpr.TryParse($"(= (+ {zero} {Smt.Number(equation[^1] * scale, real)}{string.Concat(terms)}) {zero})")!, probes)!;
    }
}
