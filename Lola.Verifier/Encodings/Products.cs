using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Products of two variables. Unless they are <paramref name="exact"/>, the solver learns only linear facts
/// about them: signs, monotonicity and tangent planes. Those decide most proofs, and always quickly.
/// </summary>
internal sealed class Products(Script script, Landmarks landmarks, bool exact) : ILazyFacts
{
    private const int MostCompared = 64;
    private const int GreatestTangentExponent = 80;

    private readonly List<Product> products = [];

    public IEnumerable<string> Watched => products.SelectMany(product => new[] { product.X, product.Y, product.Z });

    public string Multiply(SmtTerm a, SmtTerm b)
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
        var zero = Number(0, real);
        var one = Number(1, real);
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
            script.Assert($"(=> (> {other} {zero}) (and (= (> {factor} {one}) (> {z} {other})) (= (< {factor} {one}) (< {z} {other}))))");
            script.Assert($"(=> (< {other} {zero}) (and (= (> {factor} {one}) (< {z} {other})) (= (< {factor} {one}) (> {z} {other}))))");
        }

        products.Add(new Product(x, y, z, real));
        return z;
    }

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise)
    {
        var wrong = products.Where(product => model(product.X) * model(product.Y) != model(product.Z)).TakeLast(MostCompared);
        if (pointwise)
        {
            return wrong.SelectMany(product => Tangents(product, model).Take(2));
        }

        var others = products
            .TakeLast(MostCompared)
            .SelectMany(product => new[] { product, product with { X = product.Y, Y = product.X } })
            .ToList();
        return wrong.SelectMany(product =>
            others
                .Where(other => other.IsReal == product.IsReal)
                .SelectMany(other => new[] { Monotony(product, other, model), Monotony(other, product, model) })
                .OfType<string>()
                .Take(4)
        );
    }

    // Factors that are no larger in magnitude give a product that is no larger. The signs are the model's.
    private static string? Monotony(Product small, Product large, Func<string, Rational> model)
    {
        int Order(string a, string b) => model(a).Abs().CompareTo(model(b).Abs());
        var x = Order(small.X, large.X);
        var y = Order(small.Y, large.Y);
        var z = Order(small.Z, large.Z);
        var strict = (x < 0 || y < 0) && model(large.Z).Sign != 0;
        if (x > 0 || y > 0 || z < (strict ? 0 : 1))
        {
            return null;
        }

        Product Mirror(Product product)
        {
            var flipsX = model(product.X).Sign < 0;
            var flipsY = model(product.Y).Sign < 0;
            return product with
            {
                X = flipsX ? $"(- {product.X})" : product.X,
                Y = flipsY ? $"(- {product.Y})" : product.Y,
                Z = flipsX != flipsY ? $"(- {product.Z})" : product.Z,
            };
        }

        var a = Mirror(small);
        var b = Mirror(large);
        var zero = Number(0, small.IsReal);
        return $"(=> (and (<= {zero} {a.X}) (<= {a.X} {b.X}) (<= {zero} {a.Y}) (<= {a.Y} {b.Y}))"
            + $" (and (<= {a.Z} {b.Z}) (=> (and (or (< {a.X} {b.X}) (< {a.Y} {b.Y})) (> {b.Z} {zero})) (< {a.Z} {b.Z}))))";
    }

    // The two numbers of so many binary digits around a value. Tangents at the model's own values would double their digits in each round.
    private static IEnumerable<Rational> Around(Rational value, int digits, bool real)
    {
        var exponent = value.RoughExponent() - digits;
        var unit = Rational.PowerOfTwo(real ? exponent : Math.Max(exponent, 0));
        return Math.Abs(exponent) > GreatestTangentExponent ? [] : [value.FloorTo(unit), value.CeilingTo(unit)];
    }

    // For any p and q, z - (q x + p y - p q) is (x - p)(y - q), and has that product's sign.
    private IEnumerable<string> Tangents(Product product, Func<string, Rational> model)
    {
        var (x, y, z, real) = product;
        var atX = model(x);
        var atY = model(y);
        var atZ = model(z);
        var marks = landmarks.Numbers.Where(mark => real || mark.IsInteger).ToList();
        IEnumerable<(Rational, Rational)> Grid(int digits) =>
            Around(atX, digits, real).SelectMany(p => Around(atY, digits, real).Select(q => (p, q)));
        var onCurve =
            real && landmarks.Numbers.Contains(atZ) ? marks.SelectMany(mark => new[] { (atZ / mark, mark), (mark, atZ / mark) }) : [];
        var points = onCurve.Concat(marks.SelectMany(p => marks.Select(q => (p, q)))).Concat(Grid(1)).Concat(Grid(4)).Concat(Grid(12));
        foreach (var (p, q) in points.Distinct())
        {
            if ((atZ - ((q * atX) + (p * atY) - (p * q))).Sign != (atX - p).Sign * (atY - q).Sign)
            {
                var fromX = Number(p, real);
                var fromY = Number(q, real);
                var plane = $"(- (+ (* {fromY} {x}) (* {fromX} {y})) {Number(p * q, real)})";
                yield return $"(and (= (= {z} {plane}) (or (= {x} {fromX}) (= {y} {fromY})))"
                    + $" (= (> {z} {plane}) (or (and (> {x} {fromX}) (> {y} {fromY})) (and (< {x} {fromX}) (< {y} {fromY})))))";
            }
        }
    }

    private sealed record Product(string X, string Y, string Z, bool IsReal);
}
