using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads the cells of one input's column as <see cref="Value.Bits"/>.</summary>
internal sealed class CellParser(Signal input, int column, string columnName, DecimalMark marks)
{
    // Spreadsheets save a Bool in the user's language.
    private static readonly string[] TrueWords = ["true", "yes", "on", "t", "y", "wahr", "vrai", "verdadero", "vero"];
    private static readonly string[] FalseWords = ["false", "no", "off", "f", "n", "falsch", "faux", "falso"];
    private static readonly string[] NaNWords = ["nan", "nan(ind)"];
    private static readonly string[] InfinityWords = ["inf", "infinity", "∞"];

    private readonly ScalarType type = input.Type;
    private readonly bool isFloat = input.Type.IsFloat();
    private readonly long least = input.Type.IsInteger() ? (long)input.Type.Least() : 0;
    private readonly long greatest = input.Type.IsInteger() ? (long)BigInteger.Min(input.Type.Greatest(), long.MaxValue) : 1;

    public int Column { get; } = column;

    /// <summary>Whether a cell looks like data, not like a column's name. One letter is a name, unless a Bool is expected.</summary>
    public static bool IsValue(string text, bool expectsBool = false) =>
        Numeral.Read(text, null) is not null
        || Hexadecimal(text) is not null
        || NonFinite(text) is not null
        || ((expectsBool || text.Length > 1) && BoolOf(text) is not null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCommon(ReadOnlySpan<char> cell, out long bits)
    {
        if (isFloat)
        {
            var parsed = FastNumbers.TryFloat(cell, marks.Certain, type == ScalarType.Float32, out var value);
            bits = BitConverter.DoubleToInt64Bits(value);
            return parsed;
        }

        if (type == ScalarType.Bool && cell.Length > 3)
        {
            bits = cell.Length == 4 ? 1 : 0;
            return cell.Equals("true", StringComparison.OrdinalIgnoreCase) || cell.Equals("false", StringComparison.OrdinalIgnoreCase);
        }

        return FastNumbers.TryInteger(cell, marks.Certain, out bits) && bits >= least && bits <= greatest;
    }

    /// <exception cref="LogException">The cell holds no value of the input's type.</exception>
    public long Parse(ReadOnlySpan<char> cell, long row)
    {
        var text = QuoteScanner.Bare(cell);
        if (TryCommon(text, out var bits))
        {
            return bits;
        }

        if (type == ScalarType.Bool && BoolOf(text) is { } truth)
        {
            return truth ? 1 : 0;
        }

        if (type.IsFloat() && NonFinite(text) is { } special)
        {
            return BitConverter.DoubleToInt64Bits(special);
        }

        if (text is [] or ['#', ..])
        {
            throw Error(
                TraceCodes.MissingValue,
                row,
                $"{(text.IsEmpty ? "the cell is empty" : $"{Shown(cell)} is not a value")}, but input '{input}' needs one in every row. Fill the cell or remove the row."
            );
        }

        if (type.IsInteger() && Hexadecimal(text) is { } hexadecimal)
        {
            return Fit(hexadecimal, cell, row);
        }

        var numeral = (text.Length <= Limits.NumberLength ? Numeral.Read(text, marks.Given) : null) ?? throw NotOfType(cell, row);
        marks.Use(numeral, text, !type.IsFloat(), row, Column);
        return type.IsFloat() ? FloatOf(numeral, cell, row) : IntegerOf(numeral, cell, row);
    }

    private static BigInteger? Hexadecimal(ReadOnlySpan<char> text) =>
        text is ['0', 'x' or 'X', _, ..] && BigInteger.TryParse($"0{text[2..]}", NumberStyles.AllowHexSpecifier, null, out var number)
            ? number
            : null;

    private static bool? BoolOf(ReadOnlySpan<char> text) =>
        IsAmong(text, TrueWords) ? true
        : IsAmong(text, FalseWords) ? false
        : null;

    private static bool IsAmong(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static double? NonFinite(ReadOnlySpan<char> text)
    {
        var word = text is ['-' or '\u2212' or '+', ..] ? text[1..] : text;
        return IsAmong(word, NaNWords) ? double.NaN
            : IsAmong(word, InfinityWords) ? (text[0] is '-' or '\u2212' ? double.NegativeInfinity : double.PositiveInfinity)
            : null;
    }

    private static string Shown(ReadOnlySpan<char> cell) => Wording.Quote(QuoteScanner.Text(cell));

    private long FloatOf(Numeral numeral, ReadOnlySpan<char> cell, long row)
    {
        var value =
            type == ScalarType.Float32
                ? float.Parse(numeral.Plain, CultureInfo.InvariantCulture)
                : double.Parse(numeral.Plain, CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? BitConverter.DoubleToInt64Bits(value)
            : throw Error(TraceCodes.OutOfRange, row, $"{Shown(cell)} is too large for input '{input}' of type {type}.");
    }

    private long IntegerOf(Numeral numeral, ReadOnlySpan<char> cell, long row)
    {
        // An exponent may be huge, so the size is looked at before the exact value.
        var size = Math.Abs(double.Parse(numeral.Plain, CultureInfo.InvariantCulture));
        if (size is < 0.5 or > 1e20)
        {
            var isZero = !numeral.Plain.AsSpan(0, numeral.Plain.IndexOf('e')).ContainsAnyInRange('1', '9');
            return isZero ? 0
                : size > 1 ? Fit(BigInteger.One << 64, cell, row)
                : throw NotOfType(cell, row);
        }

        return Rational.ParseDecimal(numeral.Plain) is { IsInteger: true } exact
            ? Fit(exact.Numerator, cell, row)
            : throw NotOfType(cell, row);
    }

    private long Fit(BigInteger value, ReadOnlySpan<char> cell, long row) =>
        value >= least && value <= (type == ScalarType.Bool ? 1 : type.Greatest()) ? Value.Integer(type, value).Bits
        : type == ScalarType.Bool ? throw NotOfType(cell, row)
        : throw Error(
            TraceCodes.OutOfRange,
            row,
            $"{Shown(cell)} is out of range for input '{input}' of type {type}, which holds {type.Least()} to {type.Greatest()}."
        );

    private LogException NotOfType(ReadOnlySpan<char> cell, long row)
    {
        var expected =
            type == ScalarType.Bool ? "true, false, yes, no, 1 or 0"
            : type.IsFloat() ? "a number"
            : "a whole number";
        var advice =
            QuoteScanner.Text(cell) == columnName ? " The header is repeated here: remove it, or run the two logs apart."
            : marks.Given is { } mark && cell.Contains(Numeral.Other(mark)) ? $" This log's decimal mark is '{mark}'."
            : cell.Trim() is ['(', .., ')'] or [_, .., '-'] && cell.ContainsAnyInRange('0', '9') ? " A minus sign goes in front."
            : "";
        return Error(TraceCodes.BadValue, row, $"{Shown(cell)} is not {expected}, as input '{input}' of type {type} needs.{advice}");
    }

    private LogException Error(DiagnosticCode code, long row, string cause) =>
        new(new LogProblem(code, row, Column + 1, $"Row {row}, column {Wording.Quote(columnName)}: {cause}"));
}
