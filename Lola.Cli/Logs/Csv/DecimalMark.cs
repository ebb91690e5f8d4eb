using Lola.Cli.Shell;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Logs.Csv;

/// <summary>
/// A log has one decimal mark, and its first number with a mark shows which. If that number is like <c>1,234</c>,
/// it is read as a decimal under a <see cref="Doubt"/>, which other cells must lift before its row is used.
/// </summary>
internal sealed class DecimalMark(char separator, char? given)
{
    private const string GeneralAdvice = "Name the log's decimal mark with --decimal point or --decimal comma.";

    // The marks that cells have borne out, and those that they have spoken against.
    private readonly HashSet<char> shown = [];
    private readonly HashSet<char> excluded = [];
    private (char Mark, string Text, long Row)? first;
    private bool isCustomary;
    private bool doubtsAnInteger;

    /// <summary>The mark, once the other one is known to separate thousands: from the user, or from a number like <c>1,234.5</c>.</summary>
    public char? Given { get; private set; } = given;

    /// <summary>
    /// The mark once it is certain. Until then it is a digit, which no parser takes for a mark:
    /// a quoted cell can hold any other character.
    /// </summary>
    public char Certain { get; private set; } = given ?? '0';

    public bool IsCertain => Certain != '0';

    public LogProblem? Doubt { get; private set; }

    /// <summary>A warning that a point was taken for a decimal mark in a place where it often separates thousands.</summary>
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
            var cause = $"does not have the decimal mark of {Wording.Quote(earlierText)} in row {earlierRow}.";
            var advice = Numeral.Read(text, earlier) is null ? GeneralAdvice : ThousandsAdvice(Numeral.Other(earlier));
            throw Contradiction(Doubt ?? Problem(row, column, text, $"{cause} {advice}"));
        }

        first ??= (mark, text.ToString(), row);
        Given = text.Contains(Numeral.Other(mark)) ? mark : null;
        if (!numeral.MayBeGrouped || mark == Certain || (mark == '.' && separator == ','))
        {
            Settle(mark);
            return;
        }

        isCustomary = (Doubt is null || isCustomary) && IsCustomary(mark, isInteger);
        doubtsAnInteger |= isInteger;
        Doubt ??= Problem(row, column, text, $"may have a decimal mark or a thousands separator. {GeneralAdvice}");
    }

    /// <summary>Looks in any cell for what lifts or bears out a doubt, now or later.</summary>
    public void Observe(ReadOnlySpan<char> cell)
    {
        if (cell.ContainsAny('.', ',') && Numeral.Read(cell, null) is { Mark: { } mark, MayBeGrouped: false })
        {
            // 192.168.100.200 speaks against a decimal point, but is no sign of a decimal comma.
            excluded.Add(Numeral.Other(mark));
            if (cell.Contains(mark))
            {
                shown.Add(mark);
            }
        }

        if (Doubt is null || first is not var (doubted, _, _))
        {
            return;
        }

        if (shown.Contains(doubted))
        {
            Settle(doubted);
        }
        else if (excluded.Contains(doubted))
        {
            throw Contradiction(Doubt);
        }
    }

    /// <summary>With no evidence either way, custom decides where it can. Returns the doubt that remains.</summary>
    public LogProblem? DoubtAfterAll()
    {
        if (Doubt is not null && isCustomary)
        {
            var mark = first!.Value.Mark;
            if (mark == '.' && (separator == ';' || doubtsAnInteger))
            {
                Guess ??= Doubt with { Code = TraceCodes.GuessedDecimalMark, Message = $"{Doubt.Message} It was read as a decimal." };
            }

            Settle(mark);
        }

        return Doubt;
    }

    private static string ThousandsAdvice(char mark) =>
        mark == ',' ? "If its comma separates thousands, pass --decimal point." : "If its point separates thousands, pass --decimal comma.";

    private static LogProblem Problem(long row, int column, ReadOnlySpan<char> text, string cause) =>
        new(TraceCodes.AmbiguousNumber, row, column + 1, $"Row {row}, column {column + 1}: {Wording.Quote(text.ToString())} {cause}");

    // A point is a decimal mark, but for an integer between semicolons. A comma is one only in a float there.
    private bool IsCustomary(char mark, bool isInteger) => mark == '.' ? !isInteger || separator != ';' : !isInteger && separator == ';';

    private void Settle(char mark)
    {
        Certain = mark;
        Doubt = null;
    }

    private LogException Contradiction(LogProblem problem)
    {
        isCustomary = false;
        return new LogException(problem);
    }
}
