using Lola.Core.Diagnostics;
using Lola.Core.Graphs;
using Lola.Core.Kernel;

namespace Lola.Core.Analysis;

/// <summary>Works out a kernel's delays, its order of evaluation and its buffers.</summary>
internal static class Scheduler
{
    /// <param name="written">Reads between the declarations that the lowering may have dropped. A class's delays are those of the text.</param>
    /// <param name="unbounded">The error that explains an unbounded delay in the user's names.</param>
    public static Schedule Plan(IReadOnlyList<Declaration> declarations, IEnumerable<Edge>? written = null, Diagnostic? unbounded = null)
    {
        var reads = declarations.Select(declaration => declaration.Expressions.SelectMany(expr => expr.Reads()).ToList()).ToList();
        var delays = DelaysOf(declarations, reads, [.. written ?? []]);
        var monitored = declarations.Any(declaration => declaration is Cover)
            ? Specification.Closure(
                declarations.Where(declaration => declaration is not (Cover or StreamDeclaration { IsHidden: true, IsInput: false }))
            )
            : null;
        bool IsScheduled(Declaration declaration) => delays[declaration.Index] is not null && monitored?.Contains(declaration) != false;

        var buffers = new int[declarations.OfType<StreamDeclaration>().Sum(stream => stream.Signals.Count)];
        var sameStep = declarations.Select(reader => reader.Clock is { } clock ? [clock.Stream.Index] : new List<int>()).ToArray();
        long buffered = 0;
        foreach (var reader in declarations.Where(IsScheduled))
        {
            foreach (var read in reads[reader.Index])
            {
                var lag = delays[reader.Index]!.Value - delays[read.Signal.Stream.Index]!.Value;
                var growth = Math.Max(0, lag + ReachOf(read) - buffers[read.Signal.Index]);
                buffers[read.Signal.Index] += growth;
                buffered += growth;
                if (buffered > Limits.BufferedValues)
                {
                    var message =
                        $"With this access the monitor would hold more than {Limits.BufferedValues} values. Use smaller offsets and windows.";
                    throw new DiagnosticException(LanguageCodes.LimitExceeded, read.Span, message);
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
            .Select(component =>
                component is [var only] ? declarations[only] : throw new InvalidOperationException("The kernel has a cycle.")
            )
            .Where(IsScheduled)
            .OrderBy(declaration => declaration is StreamDeclaration { IsInput: true } ? 0 : 1);
        return new Schedule([.. order], delays, buffers, unbounded);
    }

    // A rank may be taken in a step in which its signal has no value, and then all its values lie before that step.
    private static int ReachOf(Read read) => read is Rank { Signal.Clock: not null } ? 1 - read.From : -read.From;

    private static int?[] DelaysOf(IReadOnlyList<Declaration> declarations, List<List<Read>> reads, List<Edge> edges)
    {
        if (!edges.Exists(edge => edge.Offset > 0) && !reads.Exists(own => own.Exists(read => read.To > 0)))
        {
            return [.. declarations.Select(_ => (int?)0)];
        }

        foreach (var reader in declarations)
        {
            edges.AddRange(reads[reader.Index].Select(read => new Edge(reader.Index, read.Signal.Stream.Index, read.To, read.Span)));
        }

        var names = declarations.Select(declaration =>
            declaration is StreamDeclaration { IsHidden: false } stream ? stream.Name : "a window"
        );
        var dependencies = new Dependencies([.. names], edges);
        return dependencies.Errors is [var error, ..]
            ? throw new DiagnosticException(error.Code, error.Span, error.Message)
            : dependencies.Delays;
    }
}
