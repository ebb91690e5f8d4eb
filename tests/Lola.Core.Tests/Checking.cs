using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Testing;

namespace Lola.Core.Tests;

internal static class Checking
{
    public static IReadOnlyList<Diagnostic> Errors(string text) => Compilation.Of(new SourceFile("test.lola", text)).Errors;

    /// <summary>The values of the last output, on a trace in which every input counts 1, 2, 3 and so on.</summary>
    public static string Values(string text, int length = 1)
    {
        var specification = Specifications.Parse(text);
        var rows = Enumerable
            .Range(1, length)
            .Select(n =>
                specification
                    .InputSignals.Select(input =>
                        input.Type == ScalarType.Bool
                            ? Value.Bool(n % 2 == 1)
                            : Conversions.Cast(Value.Integer(ScalarType.Int64, n), input.Type)
                    )
                    .ToArray()
            );
        var run = new Evaluator(specification, new Trace([.. rows]));
        return string.Join(
            ' ',
            Enumerable
                .Range(0, length)
                .Select(position => string.Join('/', specification.Outputs[^1].Signals.Select(signal => run[signal, position])))
        );
    }
}
