using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads the cells of one signal's column as <see cref="Value.Bits"/>.</summary>
internal sealed class CellParser(Signal signal, int column, string columnName, DecimalMark marks, LogRemarks remarks)
{
    private const int MostMembersNamed = 12;

    private readonly ScalarType type = signal.Type;
    private readonly TypeShape shape = signal.Declared.Shape;
    private readonly bool isFloat = signal.Type.IsFloat();
    private readonly long least = signal.Type.IsInteger() ? (long)signal.Type.Least() : 0;
    private readonly long greatest = signal.Type.IsInteger() ? (long)BigInteger.Min(signal.Type.Greatest(), long.MaxValue) : 1;
    private readonly bool isHexadecimal;
    private bool hasWarned;

    public int Column { get; } = column;

    /// <summary>Whether an integer's cells are hexadecimal without saying so.</summary>
    public bool IsHexadecimal
    {
        init => isHexadecimal = value && type.IsInteger() && shape != TypeShape.Duration;
    }

    private string Subject => $"{(signal.Stream.IsInput ? "input" : "output")} '{signal}' of type {signal.Declared}";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCommon(ReadOnlySpan<char> cell, out long bits)
    {
        if (isFloat)
        {
            var parsed = FastNumbers.TryFloat(cell, marks.Certain, type == ScalarType.Float32, out var value);
            bits = BitConverter.DoubleToInt64Bits(value);
            return parsed;
        }

        if (shape != TypeShape.Plain || isHexadecimal)
        {
            return TryUnusualType(cell, out bits);
        }

        if (type == ScalarType.Bool && cell.Length > 3)
        {
            bits = cell.Length == 4 ? 1 : 0;
            return cell.Equals("true", StringComparison.OrdinalIgnoreCase) || cell.Equals("false", StringComparison.OrdinalIgnoreCase);
        }

        return FastNumbers.TryInteger(cell, marks.Certain, out bits) && bits >= least && bits <= greatest;
    }

    /// <exception cref="LogException">The cell holds no value of the signal's type.</exception>
    public long Parse(ReadOnlySpan<char> cell, long row)
    {
        var text = QuoteScanner.Bare(cell);
        if (TryCommon(text, out var bits))
        {
            return bits;
        }

        if (type == ScalarType.Bool && Spellings.Truth(text) is { } truth)
        {
            return truth ? 1 : 0;
        }

        if (isFloat && Spellings.NonFinite(text) is { } special)
        {
            return BitConverter.DoubleToInt64Bits(special);
        }

        if (type.IsInteger() && shape != TypeShape.Duration && Spellings.Hexadecimal(text) is { } hexadecimal)
        {
            return Fit(hexadecimal, cell, row);
        }

        return isHexadecimal ? Fit(Spellings.BareHexadecimal(text) ?? throw NotOfType(cell, row), cell, row) : ParseDecimal(cell, row);
    }

    public LogException Error(DiagnosticCode code, long row, string cause) => new(Problem(code, row, cause));

    private static string Shown(ReadOnlySpan<char> cell) => Wording.Quote(QuoteScanner.Text(cell));

    private bool TryUnusualType(ReadOnlySpan<char> cell, out long bits)
    {
        if (shape == TypeShape.Duration)
        {
            var isRead = DecimalTime.TryCommon(cell, marks.Certain, TimeUnit.S, out var span);
            bits = (long)span.Nanoseconds;
            return isRead && span.Nanoseconds <= long.MaxValue;
        }

        if (shape == TypeShape.Enum && Spellings.Member(cell, signal.Declared) is { } member)
        {
            bits = member;
            return true;
        }

        if (isHexadecimal)
        {
            return long.TryParse(cell, NumberStyles.AllowHexSpecifier, null, out bits) && bits >= 0 && bits <= greatest;
        }

        return FastNumbers.TryInteger(cell, marks.Certain, out bits) && bits >= least && bits <= greatest;
    }

    private long ParseDecimal(ReadOnlySpan<char> cell, long row)
    {
        var text = QuoteScanner.Bare(cell);
        var numeral = (text.Length <= Limits.NumberLength ? Numeral.Read(text, marks.Given) : null) ?? throw NotOfType(cell, row);
        if (Spellings.IsExponentOrHexadecimal(text))
        {
            QuestionExponent(text, row);
        }

        marks.Use(numeral, text, isInteger: !isFloat && shape != TypeShape.Duration, row, Column);
        if (shape == TypeShape.Duration)
        {
            var span = DecimalTime.Read(numeral, TimeUnit.S)?.Nanoseconds;
            return span >= long.MinValue && span <= long.MaxValue ? (long)span : throw TooLarge(cell, row);
        }

        return isFloat ? FloatOf(numeral, cell, row) : IntegerOf(numeral, cell, row);
    }

    // Nobody pads a number that has an exponent, and programs that write a capital E give it a sign or a point.
    private void QuestionExponent(ReadOnlySpan<char> text, long row)
    {
        if (FastNumbers.IsPaddedHexadecimal(text))
        {
            throw Error(TraceCodes.BadValue, row, $"{Shown(text)} looks hexadecimal, but has no 0x in front.{HexadecimalAdvice()}");
        }

        if (type.IsInteger() && shape != TypeShape.Duration && text.Contains('E') && !hasWarned)
        {
            hasWarned = true;
            remarks.Warn(
                Problem(TraceCodes.MaybeHexadecimal, row, $"{Shown(text)} was read as a number with an exponent.{HexadecimalAdvice()}")
            );
        }
    }

    private long FloatOf(Numeral numeral, ReadOnlySpan<char> cell, long row)
    {
        var value =
            type == ScalarType.Float32
                ? float.Parse(numeral.Plain, CultureInfo.InvariantCulture)
                : double.Parse(numeral.Plain, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? BitConverter.DoubleToInt64Bits(value) : throw TooLarge(cell, row);
    }

    private long IntegerOf(Numeral numeral, ReadOnlySpan<char> cell, long row)
    {
        // An exponent may be huge, so the size is looked at before the exact value.
        var size = Math.Abs(double.Parse(numeral.Plain, CultureInfo.InvariantCulture));
        if (size > 1e20)
        {
            return Fit(BigInteger.One << 64, cell, row);
        }

        if (size < 0.5)
        {
            var isZero = !numeral.Plain.AsSpan(0, numeral.Plain.IndexOf('e')).ContainsAnyInRange('1', '9');
            return isZero ? 0 : throw NotOfType(cell, row);
        }

        var exact = Rational.ParseDecimal(numeral.Plain);
        return exact.IsInteger ? Fit(exact.Numerator, cell, row) : throw NotOfType(cell, row);
    }

    private long Fit(BigInteger value, ReadOnlySpan<char> cell, long row)
    {
        if (type == ScalarType.Bool)
        {
            return value.IsZero || value.IsOne ? (long)value : throw NotOfType(cell, row);
        }

        if (value >= least && value <= type.Greatest())
        {
            return Value.Integer(type, value).Bits;
        }

        var advice = Spellings.IsExponentOrHexadecimal(QuoteScanner.Bare(cell)) && !isHexadecimal ? HexadecimalAdvice() : "";
        var cause = $"{Shown(cell)} is out of range for {Subject}, which holds {type.Least()} to {type.Greatest()}.{advice}";
        throw Error(TraceCodes.OutOfRange, row, cause);
    }

    private LogException TooLarge(ReadOnlySpan<char> cell, long row) =>
        Error(TraceCodes.OutOfRange, row, $"{Shown(cell)} is too large for {Subject}.");

    private LogException NotOfType(ReadOnlySpan<char> cell, long row) =>
        Error(TraceCodes.BadValue, row, $"{Shown(cell)} is not {Expected()}, as {Subject} needs.{Advice(QuoteScanner.Text(cell))}");

    private string Expected() =>
        type switch
        {
            ScalarType.Bool => "true, false, yes, no, 1 or 0",
            _ when isFloat => "a number",
            _ when isHexadecimal => "a hexadecimal number",
            _ when shape == TypeShape.Duration => "a number of seconds",
            _ when shape == TypeShape.Enum => "a member's name or number",
            _ => "a whole number",
        };

    private string Advice(string text)
    {
        var members = signal.Declared.Members.Select(member => member.Name).ToList();
        var isNegative = text is ['(', .., ')'] or [_, .., '-'] && text.Any(char.IsAsciiDigit);
        return text switch
        {
            _ when text == columnName => " The header is repeated here: remove it, or run the two logs apart.",
            _ when members.Count > 0 => $" Its members are {Wording.Some(members, MostMembersNamed)}.{Spelling.Hint(text, members)}",
            _ when marks.Given is { } mark && text.Contains(Numeral.Other(mark)) => $" This log's decimal mark is '{mark}'.",
            _ when isNegative => " A minus sign goes in front.",
            _ when type.IsInteger() && Spellings.BareHexadecimal(text) is not null => HexadecimalAdvice(),
            _ => "",
        };
    }

    private string HexadecimalAdvice() =>
        type.IsInteger() && shape != TypeShape.Duration
            ? $" If the column is hexadecimal, pass --hex {signal}."
            : " Only an integer input can be read as hexadecimal, with --hex.";

    private LogProblem Problem(DiagnosticCode code, long row, string cause) =>
        new(code, row, Column + 1, $"Row {row}, column {Wording.Quote(columnName)}: {cause}");
}
