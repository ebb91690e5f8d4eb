using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The least piece of a step: one signal of a stream, or a trigger or check, which has no signal.</summary>
internal sealed record Computation(Declaration Declaration, Signal? Signal);

/// <summary>Cuts a step into parts that the JIT compiles well.</summary>
internal static class StepPlanner
{
    // The JIT's time grows faster than a method's size, and it stops optimising large ones.
    private const int WeightPerPart = 600;

    // One definition of a hundred thousand terms overflows the JIT's stack.
    private const int HeaviestCompiled = 5_000;

    /// <summary>The parts that compute the declarations of bounded delay, to be called in order. The caller keeps the store alive.</summary>
    public static StepPart[] Plan(Schedule schedule, SignalStore store, NoticeList notices)
    {
        var parts = new List<StepPart>();
        var pending = new List<Computation>();
        var pendingWeight = 0;
        foreach (var computation in schedule.Order.SelectMany(ComputationsOf))
        {
            var weight = WeightOf(computation);
            if (weight > HeaviestCompiled)
            {
                CompilePending();
                parts.Add(new InterpretedPart(computation, store, notices).Step);
                continue;
            }

            pending.Add(computation);
            pendingWeight += weight;
            if (pendingWeight >= WeightPerPart)
            {
                CompilePending();
            }
        }

        CompilePending();
        return [.. parts];

        void CompilePending()
        {
            if (pending.Count > 0)
            {
                parts.Add(StepCompiler.Compile(pending, store, notices));
                pending.Clear();
                pendingWeight = 0;
            }
        }
    }

    private static IEnumerable<Computation> ComputationsOf(Declaration declaration) =>
        declaration is StreamDeclaration stream
            ? stream.Signals.Select(signal => new Computation(stream, signal))
            : [new(declaration, null)];

    private static int WeightOf(Computation computation)
    {
        var nodes = computation.Signal is { } signal
            ? signal.Definition?.Descendants() ?? []
            : computation.Declaration.Expressions.SelectMany(expr => expr.Descendants());
        return 3 + nodes.Sum(expr => expr is Fold ? 3 * ExpressionEmitter.WidestUnrolledRange : 1);
    }
}
