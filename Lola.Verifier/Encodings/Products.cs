using Lola.Core.Model;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Products of two variables. Unless they are <paramref name="exact"/>, the solver learns only linear facts
/// about them: signs, monotonicity and tangent planes. Those decide most proofs, and always quickly.
/// </summary>
internal sealed class Products(Script script, bool exact) : ILazyFacts
{
    private const int MostCompared = 64;
    private const int MostTangentBits = 2_200;

    private readonly List<Product> products = [];

    public IEnumerable<string> Watched => products.SelectMany(product => new[] { product.X, product.Y, product.Z });

    public string Multiply(Term a, Term b)
    {
        var real = a.Type.IsFloat();
        if ((a.Range.Single ?? b.Range.Single) is { } factor)
        {
            return $"(* {Number(factor, real)} {(a.Range.Single is null ? a : b)})";
        }

        var (x, y) = string.CompareOrdinal(a.Text, b.Text) <= 0 ? (a.Text, b.Text) : (b.Text, a.Text);
        return script.Once($"product {x} {y}", () => Relate(x, y, script.Declare(real ? "Real" : "Int"), real));
    }

    /// <summary>States that x times y is z, and returns z.</summary>
    public string Relate(string x, string y, string z, bool real)
    {
        var (zero, one) = (Number(0, real), Number(1, real));
        script.HasProducts = true;
        script.Assert($"(= (= {z} {zero}) (or (= {x} {zero}) (= {y} {zero})))");
        script.Assert($"(= (> {z} {zero}) (or (and (> {x} {zero}) (> {y} {zero})) (and (< {x} {zero}) (< {y} {zero}))))");
        if (exact)
        {
            script.Assert($"(= {z} (* {x} {y}))");
            return z;
        }

        foreach (var (factor, other) in new[] { (x, y), (y, x) }.Distinct())
        {
            script.Assert($"(=> (and (> {other} {zero}) (>= {factor} {one})) (>= {z} {other}))");
            script.Assert($"(=> (and (> {other} {zero}) (<= {factor} {one})) (<= {z} {other}))");
        }

        products.Add(new Product(x, y, z, real));
        return z;
    }

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise)
    {
        var wrong = products.FindAll(product => model(product.X) * model(product.Y) != model(product.Z));
        if (pointwise)
        {
            return wrong.SelectMany(product => Tangents(product, model));
        }

        var others = products.TakeLast(MostCompared).SelectMany(product => new[] { product, product with { X = product.Y, Y = product.X } }).ToList();
        return wrong.TakeLast(MostCompared).SelectMany(product => others
            .Where(other => other.IsReal == product.IsReal)
            .SelectMany(other => new[] { Monotony(product, other, model), Monotony(other, product, model) })
            .OfType<string>()
            .Take(4));
    }

    // Factors that are no larger in magnitude give a product that is no larger.
    private static string? Monotony(Product small, Product large, Func<string, Rational> model)
    {
        int Order(string a, string b) => model(a).Abs().CompareTo(model(b).Abs());
        var (x, y, z) = (Order(small.X, large.X), Order(small.Y, large.Y), Order(small.Z, large.Z));
        var strict = (x < 0 || y < 0) && model(large.Z).Sign != 0;
        if (x > 0 || y > 0 || z < (strict ? 0 : 1))
        {
            return null;
        }

        string Size(string relation, string a, string b) => $"({relation} {Abs(a, small.IsReal)} {Abs(b, small.IsReal)})";
        var smaller = And(Or(Size("<", small.X, large.X), Size("<", small.Y, large.Y)), Not(Equal(large.Z, Number(0, small.IsReal))));
        return Implies(And(Size("<=", small.X, large.X), Size("<=", small.Y, large.Y)), And(Size("<=", small.Z, large.Z), Implies(smaller, Size("<", small.Z, large.Z))));
    }

    // For any p and q, z - (q x + p y - p q) is (x - p)(y - q), and has that product's sign.
    private static IEnumerable<string> Tangents(Product product, Func<string, Rational> model)
    {
        var (x, y, z, real) = product;
        var q = model(y);
        Rational[] points = real && q.Sign != 0 && x != y ? [model(x), model(z) / q] : [model(x)];
        foreach (var p in points.Where(p => new[] { p, q }.Sum(number => number.Numerator.GetBitLength() + number.Denominator.GetBitLength()) <= MostTangentBits))
        {
            var (atX, atY) = (Number(p, real), Number(q, real));
            var plane = $"(- (+ (* {atY} {x}) (* {atX} {y})) {Number(p * q, real)})";
            yield return $"(= (= {z} {plane}) (or (= {x} {atX}) (= {y} {atY})))";
            yield return $"(= (> {z} {plane}) (or (and (> {x} {atX}) (> {y} {atY})) (and (< {x} {atX}) (< {y} {atY}))))";
        }
    }

    private sealed record Product(string X, string Y, string Z, bool IsReal);
}
