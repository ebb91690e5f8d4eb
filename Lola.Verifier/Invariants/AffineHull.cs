using Lola.Core.Kernel;

namespace Lola.Verifier.Invariants;

/// <summary>The linear equations that all states seen so far satisfy (Karr's analysis). Conservation laws are of this kind.</summary>
internal sealed class AffineHull : ICandidateFamily
{
    private readonly Dictionary<Rational[], Invariant> invariants = [];

    // Coefficients of the coordinates and then of 1; each sum is zero. Before any state is seen, all equations hold.
    private List<Rational[]> equations;

    /// <param name="coordinates">All integers, or all reals.</param>
    public AffineHull(IReadOnlyList<IQuantity> coordinates)
    {
        Coordinates = coordinates;
        var columns = Enumerable.Range(0, coordinates.Count + 1).ToList();
        equations = columns.ConvertAll(row => columns.Select(column => (Rational)(row == column ? 1 : 0)).ToArray());
    }

    public IReadOnlyList<IQuantity> Coordinates { get; }

    public IReadOnlyList<Invariant> Invariants => equations.ConvertAll(InvariantOf);

    /// <summary>Whether an equation relates more than two coordinates.</summary>
    public bool HasSum => equations.Exists(equation => equation.SkipLast(1).Count(coefficient => coefficient.Sign != 0) > 2);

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

    private Invariant InvariantOf(Rational[] equation) =>
        invariants.TryGetValue(equation, out var known) ? known : invariants[equation] = LinearFormula.Create("=", Coordinates, equation);
}
