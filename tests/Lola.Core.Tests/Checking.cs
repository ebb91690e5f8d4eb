using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Core.Text;
using Lola.Testing;

namespace Lola.Core.Tests;

internal static class Checking
{
    public static IReadOnlyList<Diagnostic> Errors(string text) => Compilation.Of(new SourceFile("test.lola", text)).Errors;

    /// <summary>Asserts that a text has one error, at the part between ⟦ and ⟧.</summary>
    public static void AssertError(string marked, string code, string words)
    {
        var error = Assert.Single(Errors(marked.Replace("⟦", "").Replace("⟧", "")));

        Assert.Contains(words, error.Message);
        Assert.Equal((code, marked.IndexOf('⟦'), marked.IndexOf('⟧') - 1), (error.Code.Id, error.Span.Start, error.Span.End));
    }

    /// <summary>
    /// The values of the last output, on which the reference and the kernel must agree.
    /// Every input counts 1, 2, 3 and so on; a Bool is true at the odd ones.
    /// </summary>
    public static string Values(string text, int length = 1) =>
        Values(text, Enumerable.Range(1, length), (input, n) => input.Type == ScalarType.Bool ? n % 2 : n);

    /// <summary>The same, with every input taking the given values.</summary>
    public static string ValuesOn(string text, params double[] inputs) => Values(text, inputs, (_, value) => value);

    /// <summary>
    /// The values of the last output as "seconds=value", on which the reference and the kernel must agree.
    /// A row is its time, a colon, and its cells with commas between them.
    /// </summary>
    public static string TimedValues(string text, string log)
    {
        var specification = Specifications.Parse(text);
        var reference = new ReferenceEvaluator(
            specification,
            new TimedTrace([.. log.Split(' ').Select(row => ParseRow(specification, row))])
        );
        var kernel = new TimedEvaluator(specification);
        var signal = specification.Outputs[^1].Signals[0];
        var shown = new List<string>();
        for (var step = 0; step < reference.Steps.Count; step++)
        {
            kernel.Step(reference.Steps[step]);
            Assert.Equal(reference[signal, step], kernel[signal]);
            shown.AddRange(
                kernel[signal] is { } value ? [$"{Nanoseconds.ToSeconds(reference.Steps[step].Time)}={signal.Declared.Show(value)}"] : []
            );
        }

        return string.Join(' ', shown);
    }

    private static TimedRow ParseRow(Specification specification, string row)
    {
        var cells = row.Split(':', ',');
        Value? Cell(Signal input, int column)
        {
            if (cells.ElementAtOrDefault(column + 1) is not [_, ..] cell)
            {
                return null;
            }

            var number = Rational.ParseDecimal(cell);
            return input.Type.IsFloat() ? number.Round(input.Type) : Whole(input.Type, number);
        }

        return new TimedRow(
            (long)(Rational.ParseDecimal(cells[0]) * Nanoseconds.PerSecond).Numerator,
            [.. specification.InputSignals.Select(Cell)]
        );
    }

    private static Value Whole(ScalarType type, Rational number) =>
        type == ScalarType.Bool ? Value.Bool(number.Sign != 0) : Value.Integer(type, number.Numerator);

    private static string Values<T>(string text, IEnumerable<T> rows, Func<Signal, T, double> cell)
    {
        var specification = Specifications.Parse(text);
        Value Cell(Signal input, T row) =>
            input.Type.IsFloat() ? Value.Float(input.Type, cell(input, row)) : Whole(input.Type, (long)cell(input, row));

        var trace = new Trace([.. rows.Select(row => specification.InputSignals.Select(input => Cell(input, row)).ToArray())]);
        var kernel = new Evaluator(specification, trace);
        var reference = new ReferenceEvaluator(specification, trace);
        string Show(Signal signal, int position)
        {
            Assert.Equal(reference[signal, position], kernel[signal, position]);
            return signal.Declared.Show(kernel[signal, position]);
        }

        var signals = specification.Outputs[^1].Signals;
        return string.Join(
            ' ',
            Enumerable.Range(0, trace.Length).Select(position => string.Join('/', signals.Select(signal => Show(signal, position))))
        );
    }
}
