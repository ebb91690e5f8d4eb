using Lola.Core.Diagnostics;
using Lola.Core.Graphs;
using Lola.Core.Kernel;

namespace Lola.Core.Analysis;

/// <summary>Works out evaluation order and buffers from the delays.</summary>
internal static class Scheduler
{
    public static Schedule Plan(IReadOnlyList<Declaration> declarations, int?[] delays, Diagnostic? unbounded)
    {
        var buffers = new int[declarations.OfType<StreamDeclaration>().Sum(stream => stream.Signals.Count)];
        var sameStep = declarations.Select(_ => new List<int>()).ToArray();
        long buffered = 0;
        foreach (var reader in declarations.Where(declaration => delays[declaration.Index] is not null))
        {
            foreach (var read in reader.Expressions.SelectMany(expr => expr.Reads()))
            {
                var lag = delays[reader.Index]!.Value - delays[read.Signal.Stream.Index]!.Value;
                var growth = Math.Max(0, lag - read.From - buffers[read.Signal.Index]);
                buffers[read.Signal.Index] += growth;
                if ((buffered += growth) > Limits.BufferedValues)
                {
                    throw new DiagnosticException(
                        LanguageCodes.LimitExceeded,
                        read.Span,
                        $"With this access the monitor would hold more than {Limits.BufferedValues} values. Use smaller offsets."
                    );
                }

                if (lag == read.To)
                {
                    sameStep[reader.Index].Add(read.Signal.Stream.Index);
                }
            }
        }

        // A cycle of same-step reads would have weight zero, so every component is one declaration.
        var order = StronglyConnected
            .Components(declarations.Count, index => sameStep[index])
            .Select(component => declarations[component[0]])
            .Where(declaration => delays[declaration.Index] is not null)
            .OrderBy(declaration => declaration is StreamDeclaration { IsInput: true } ? 0 : 1);
        return new Schedule([.. order], delays, buffers, unbounded);
    }
}
