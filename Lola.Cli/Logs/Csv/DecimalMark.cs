using Lola.Cli.Shell;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Logs.Csv;

/// <summary>
/// A log has one decimal mark, and its first number with a mark shows which. If that number is like <c>1,234</c>,
/// it is read as a decimal under a <see cref="Doubt"/>, which other cells must lift before its row is used.
/// </summary>
internal sealed class DecimalMark(char separator, char? given)
{
    private (char Mark, string Text, long Row)? first;
    private bool isCustomary;
    private bool doubtsAnInteger;

    // The marks that cells have borne out, and those that they have spoken against.
    private (bool Point, bool Comma) shown,
        excluded;

    /// <summary>The mark, once the other one is known to separate thousands: from the user, or from a number like <c>1,234.5</c>.</summary>
    public char? Given { get; private set; } = given;

    /// <summary>The mark once it is certain, and until then a digit, which no parser takes for a mark. A quoted cell can hold any other character.</summary>
    public char Certain { get; private set; } = given ?? '0';

    public bool IsCertain => Certain != '0';

    public LogProblem? Doubt { get; private set; }

    /// <summary>A warning that a point was taken for a decimal mark between semicolons or in an integer, where it often separates thousands.</summary>
    public LogProblem? Guess { get; private set; }

    /// <summary>Takes note of an input's number.</summary>
    /// <exception cref="LogException">It has another mark than an earlier one.</exception>
    public void Use(Numeral numeral, ReadOnlySpan<char> text, bool isInteger, long row, int column)
    {
        if (numeral.Mark is not { } mark || Given is not null)
        {
            return;
        }

        if (first is var (earlier, earlierText, earlierRow) && earlier != mark)
        {
            throw Contradiction(
                Doubt
                    ?? Problem(
                        row,
                        column,
                        text.ToString(),
                        $"does not have the decimal mark of {Wording.Quote(earlierText)} in row {earlierRow}"
                    )
            );
        }

        first ??= (mark, text.ToString(), row);
        Given = text.Contains(Numeral.Other(mark)) ? mark : null;
        if (!numeral.MayBeGrouped || mark == Certain || (mark, separator) == ('.', ','))
        {
            (Certain, Doubt) = (mark, null);
            return;
        }

        isCustomary = (Doubt is null || isCustomary) && (mark == '.' ? !isInteger || separator != ';' : !isInteger && separator == ';');
        doubtsAnInteger |= isInteger;
        Doubt ??= Problem(row, column, text.ToString(), "may have a decimal mark or a thousands separator");
    }

    /// <summary>Looks in any cell for what lifts or bears out a doubt, now or later.</summary>
    public void Observe(ReadOnlySpan<char> cell)
    {
        if (cell.ContainsAny('.', ',') && Numeral.Read(cell, null) is { Mark: { } mark, MayBeGrouped: false })
        {
            // 192.168.100.200 speaks against a decimal point, but is no sign of a decimal comma.
            shown = (shown.Point || (mark == '.' && cell.Contains('.')), shown.Comma || (mark == ',' && cell.Contains(',')));
            excluded = (excluded.Point || mark == ',', excluded.Comma || mark == '.');
        }

        if (Doubt is not null && first is var (doubted, _, _))
        {
            var (isShown, isExcluded) = doubted == '.' ? (shown.Point, excluded.Point) : (shown.Comma, excluded.Comma);
            (Certain, Doubt) =
                isShown ? (doubted, null)
                : isExcluded ? throw Contradiction(Doubt)
                : (Certain, Doubt);
        }
    }

    /// <summary>With no evidence either way, custom decides: a point is a decimal mark, but for an integer between semicolons, and so is a float's comma there.</summary>
    public LogProblem? DoubtAfterAll()
    {
        if (Doubt is not null && isCustomary)
        {
            var mark = first!.Value.Mark;
            Guess ??=
                mark == '.' && (separator == ';' || doubtsAnInteger)
                    ? Doubt with
                    {
                        Code = TraceCodes.GuessedDecimalMark,
                        Message = $"{Doubt.Message} It was read as a decimal.",
                    }
                    : null;
            (Certain, Doubt) = (mark, null);
        }

        return Doubt;
    }

    private static LogProblem Problem(long row, int column, string text, string cause) =>
        new(
            TraceCodes.AmbiguousNumber,
            row,
            column + 1,
            $"Row {row}, column {column + 1}: {Wording.Quote(text)} {cause}. Name the log's decimal mark with --decimal point or --decimal comma."
        );

    private LogException Contradiction(LogProblem problem)
    {
        isCustomary = false;
        return new LogException(problem);
    }
}
