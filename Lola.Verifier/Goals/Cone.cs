using Lola.Core.Kernel;

namespace Lola.Verifier.Goals;

/// <summary>All that some expressions depend on.</summary>
internal sealed class Cone
{
    public Cone(IEnumerable<Expr> roots)
    {
        var seen = new HashSet<Signal>();
        Roots = [.. roots];
        Expressions = [.. Roots];
        for (var i = 0; i < Expressions.Count; i++)
        {
            foreach (var read in Expressions[i].Reads())
            {
                Reads.Add(read);
                if (seen.Add(read.Signal))
                {
                    Signals.Add(read.Signal);
                    if (read.Signal.Definition is { } definition)
                    {
                        Expressions.Add(definition);
                    }

                    if (read.Signal.Stream.Window is { } window)
                    {
                        Expressions.Add(Exprs.Now(window.Target));
                    }
                }
            }
        }

        Inputs = Signals.FindAll(signal => signal.Definition is null);
        Outputs = Signals.FindAll(signal => signal.Definition is not null);
        LooksAhead = Reads.Exists(read => read.To > 0);
    }

    public IReadOnlyList<Expr> Roots { get; }

    /// <summary>Nearest first.</summary>
    public List<Signal> Signals { get; } = [];

    public List<Signal> Inputs { get; }

    public List<Signal> Outputs { get; }

    /// <summary>The roots, the definitions of the outputs, and the targets of their windows.</summary>
    public List<Expr> Expressions { get; }

    public List<Read> Reads { get; } = [];

    public bool LooksAhead { get; }

    /// <summary>About the work of evaluating one position, in expression nodes.</summary>
    public long Size => Expressions.Sum(expr => (long)expr.Size) + Reads.Sum(read => (long)read.To - read.From);

    /// <summary>The largest single offset, in either direction.</summary>
    public int Reach => Reads.Select(read => Math.Max(-read.From, read.To)).DefaultIfEmpty().Max();

    public IEnumerable<Expr> Nodes => Expressions.SelectMany(expr => expr.Descendants());

    /// <summary>The numbers that are written in the cone, each once.</summary>
    public List<Rational> Constants() =>
        [.. Nodes.OfType<Literal>().Where(literal => literal.Type != ScalarType.Bool).Select(literal => literal.Exact).Distinct()];
}
