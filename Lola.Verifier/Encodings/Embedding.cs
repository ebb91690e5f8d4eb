using Lola.Core.Kernel;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Integers as Reals. The solver first learns their order, among them and against the file's numbers. It learns their equality last,
/// since an Int among Reals sends it searching for whole numbers where the proof needs none. <paramref name="eager"/> states it at once.
/// </summary>
internal sealed class Embedding(Script script, Landmarks landmarks, bool eager) : ILazyFacts
{
    private const int MostCompared = 64;

    private readonly List<(string Integer, string Real)> pairs = [];

    public IEnumerable<string> Watched => pairs.SelectMany(pair => new[] { pair.Integer, pair.Real });

    public static string Exactly(string integer) => $"(to_real {integer})";

    public string AsReal(SmtTerm integer) => eager ? Exactly(integer.Text) : script.Once($"embed {integer}", () => NewReal(integer));

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise)
    {
        if (pointwise)
        {
            return pairs.Where(pair => model(pair.Integer) != model(pair.Real)).Select(pair => $"(= {pair.Real} {Exactly(pair.Integer)})");
        }

        var compared = pairs.TakeLast(MostCompared).OrderBy(pair => model(pair.Integer)).ToList();
        return OutOfOrder(compared, model).Concat(compared.SelectMany(pair => OnTheWrongSide(pair, model).Take(1)));
    }

    private static IEnumerable<string> OutOfOrder(List<(string Integer, string Real)> ordered, Func<string, Rational> model) =>
        ordered
            .Zip(ordered.Skip(1))
            .Where(pair =>
                model(pair.First.Integer) == model(pair.Second.Integer)
                    ? model(pair.First.Real) != model(pair.Second.Real)
                    : model(pair.First.Real) + 1 > model(pair.Second.Real)
            )
            .Select(pair => SameOrder(pair.First, pair.Second));

    private IEnumerable<string> OnTheWrongSide((string Integer, string Real) pair, Func<string, Rational> model) =>
        from mark in landmarks.Numbers
        where mark.IsInteger && (model(pair.Integer) - mark).Sign != (model(pair.Real) - mark).Sign
        let number = (Smt.Number(mark, real: false), Smt.Number(mark, real: true))
        select SameOrder(pair, number);

    private string NewReal(SmtTerm integer)
    {
        var real = script.Declare("Real");
        script.Assert(Theory.Bounds(real, integer.Range, real: true));
        script.Assert($"(ite (> {integer} 0) (>= {real} 1.0) (<= {real} 0.0))");
        script.Assert($"(ite (< {integer} 0) (<= {real} (- 1.0)) (>= {real} 0.0))");
        pairs.Add((integer.Text, real));
        return real;
    }

    private static string SameOrder((string Integer, string Real) a, (string Integer, string Real) b) =>
        $"(and {Order(a, b)} {Order(b, a)})";

    private static string Order((string Integer, string Real) a, (string Integer, string Real) b) =>
        $"(ite (< {a.Integer} {b.Integer}) (<= (+ {a.Real} 1.0) {b.Real}) (>= {a.Real} {b.Real}))";
}
