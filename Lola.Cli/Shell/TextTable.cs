namespace Lola.Cli.Shell;

/// <summary>Prints items as indented rows under a faint header, with text to the left and numbers to the right of their columns.</summary>
internal sealed class TextTable<T>
{
    private readonly List<(string Title, Func<T, string?> CellOf, bool IsNumber)> columns = [];

    public void Text(string title, Func<T, string?> cellOf) => columns.Add((title, cellOf, false));

    public void Number(string title, Func<T, string?> cellOf) => columns.Add((title, cellOf, true));

    public void Print(Printer printer, IReadOnlyList<T> items)
    {
        var padded = columns.ConvertAll(column => Pad([column.Title, .. items.Select(item => column.CellOf(item) ?? "")], column.IsNumber));
        for (var row = 0; row <= items.Count; row++)
        {
            var cells = padded.Select(column => column[row]);
            printer.Line($"  {string.Join("  ", cells)}".TrimEnd(), row == 0 ? Style.Faint : Style.Plain);
        }
    }

    private static List<string> Pad(List<string> cells, bool isNumber)
    {
        var width = cells.Max(cell => cell.Length);
        return cells.ConvertAll(cell => isNumber ? cell.PadLeft(width) : cell.PadRight(width));
    }
}
