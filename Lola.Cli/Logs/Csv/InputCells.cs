using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads the inputs' cells of a row.</summary>
internal sealed class InputCells
{
    private const string HoleAdvice =
        "Pass --missing hold to repeat its last value, --missing skip to leave such rows out, or --timed if inputs arrive on their own.";

    private readonly LogRequest request;
    private readonly RowWriter writer;
    private readonly CellParser[] parsers;

    // Whether a column belongs to the same input as the one before it.
    private readonly bool[] continuesInput;

    public InputCells(Header header, LogRequest request, DecimalMark marks, RowWriter writer)
    {
        this.request = request;
        this.writer = writer;
        parsers = [.. request.Columns.Zip(header.Match.Columns, ParserOf)];
        continuesInput = [.. request.Columns.Select(signal => signal != signal.Stream.Signals[0])];
        AllowsHoles = request.IsTimed || request.Options.Missing != MissingValues.Error;

        CellParser ParserOf(Signal signal, int column) =>
            new(signal, column, header.Match.Names[column], marks, writer.Remarks)
            {
                IsHexadecimal = request.Options.Hexadecimal.Any(name => LogOptions.Names(name, signal)),
            };
    }

    public bool AllowsHoles { get; }

    /// <summary>Reads a row of usual spellings. False leaves it to <see cref="Read"/>, and is no verdict on it.</summary>
    public bool TryCommon(SepReader.Row row) => AllowsHoles ? TrySparse(row) : TryFull(row);

    /// <param name="row">The cells.</param>
    /// <param name="number">Its line.</param>
    /// <param name="endsLog">Whether the log ends in its last cell, without a line break.</param>
    /// <exception cref="LogException">A cell holds no value of its input's type.</exception>
    public void Read(SepReader.Row row, long number, bool endsLog)
    {
        writer.Discard();
        for (var index = 0; index < parsers.Length; index++)
        {
            var cell = row[parsers[index].Column].Span;
            if (endsLog && parsers[index].Column == row.ColCount - 1)
            {
                ReadLast(index, cell, number);
            }
            else
            {
                Read(index, cell, number);
            }

            if (request.IsTimed && continuesInput[index] && Has(index) != Has(index - 1))
            {
                throw PartOfInput(Has(index) ? index - 1 : index, number);
            }
        }
    }

    private bool Has(int index) => writer.Batch.Present[index][writer.Batch.Count];

    // On its own, so that the parsers are inlined into it and keep their registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryFull(SepReader.Row row)
    {
        var all = parsers;
        var columns = writer.Batch.Columns;
        var place = writer.Batch.Count;
        for (var index = 0; index < all.Length; index++)
        {
            var parser = all[index];
            var cell = row[parser.Column].Span;
            if (!parser.TryCommon(cell is [' ' or '"', ..] ? QuoteScanner.Bare(cell) : cell, out columns[index][place]))
            {
                return false;
            }
        }

        return all.Length > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TrySparse(SepReader.Row row)
    {
        var all = parsers;
        var batch = writer.Batch;
        var hadValue = false;
        var hadAny = false;
        for (var index = 0; index < all.Length; index++)
        {
            var parser = all[index];
            var cell = row[parser.Column].Span;
            cell = cell is [' ' or '"', ..] ? QuoteScanner.Bare(cell) : cell;
            var hasValue = cell is not ([] or ['#' or '-']);
            if (hasValue != hadValue && continuesInput[index])
            {
                return false;
            }

            if (hasValue)
            {
                if (!parser.TryCommon(cell, out batch.Columns[index][batch.Count]))
                {
                    return false;
                }

                batch.Present[index][batch.Count] = true;
            }

            hadValue = hasValue;
            hadAny |= hasValue;
        }

        // A row without values may be blank.
        return hadAny;
    }

    private void Read(int index, ReadOnlySpan<char> cell, long number)
    {
        // A spreadsheet's error, such as #DIV/0!, is a missing value, but not an input that simply did not arrive.
        var text = QuoteScanner.Bare(cell);
        if (!Spellings.IsHole(text) && (request.IsTimed || text[0] != '#'))
        {
            writer.Set(index, parsers[index].Parse(cell, number));
        }
        else if (!AllowsHoles)
        {
            var cause = text.IsEmpty ? "the cell is empty" : $"{Wording.Quote(QuoteScanner.Text(cell))} is not a value";
            throw parsers[index]
                .Error(
                    TraceCodes.MissingValue,
                    number,
                    $"{cause}, but input '{request.Columns[index]}' needs one in every row. {HoleAdvice}"
                );
        }
    }

    private void ReadLast(int index, ReadOnlySpan<char> cell, long number)
    {
        var isStub = cell.IsWhiteSpace() || cell.Trim() is "-";
        try
        {
            Read(index, cell, number);
        }
        catch (LogException failure) when (failure.Problems[0].Code == TraceCodes.BadValue || isStub)
        {
            var message = $"{failure.Message} The log ends here without a line break, so the row seems cut off.";
            throw new LogException(failure.Problems[0] with { Code = TraceCodes.CutOff, Message = message });
        }

        if (request.Columns[index].Type != ScalarType.Bool && cell is [.., (>= '0' and <= '9') or '.' or ','])
        {
            var value = Wording.Quote(QuoteScanner.Text(cell));
            var message = $"The log ends without a line break, so {value} in row {number} may be cut off. It was read as it stands.";
            writer.Remarks.Warn(new LogProblem(TraceCodes.MaybeCutOff, number, parsers[index].Column + 1, message));
        }
    }

    private LogException PartOfInput(int missing, long number)
    {
        var signal = request.Columns[missing];
        var cause = $"'{signal}' has no value, but other parts of input '{signal.Stream.Name}' have one.";
        const string advice = "The parts of an input arrive together: fill all of its cells or none, or declare them as separate inputs.";
        return parsers[missing].Error(TraceCodes.MissingValue, number, $"{cause} {advice}");
    }
}
