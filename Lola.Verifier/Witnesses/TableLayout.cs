namespace Lola.Verifier.Witnesses;

/// <summary>A line of a table: its name, and its text at each position.</summary>
internal sealed record TableLine(string Name, Func<int, string> Cell);

/// <summary>Lays lines out narrowly, with as many of the positions around a marked one as fit.</summary>
/// <param name="lines">The heading first.</param>
/// <param name="first">The first position that there is.</param>
/// <param name="last">The last one.</param>
/// <param name="marked">The position that the table is about.</param>
internal sealed class TableLayout(IReadOnlyList<TableLine> lines, int first, int last, int marked)
{
    private const int Width = 72;
    private const int MostColumns = 10;
    private const string Gap = "  ...";

    private readonly int nameWidth = lines.Max(line => line.Name.Length);

    /// <summary>The positions to show, the most wanted first; null for those around the marked one.</summary>
    public IEnumerable<int>? Wanted { get; init; }

    /// <summary>The lines, and one more that has <paramref name="mark"/> beside an arrow to the marked position.</summary>
    public IReadOnlyList<string> Render(string mark)
    {
        var columns = Columns();
        var arrow = new TableLine("", position => position == marked ? "^" : "");
        return
        [
            .. lines.Select(line => Render(line, columns, Gap)),
            $"{Render(arrow, columns, new string(' ', Gap.Length)).TrimEnd()} {mark}",
        ];
    }

    // The marked position, the one before it and the first, then the nearest others.
    private SortedSet<int> Columns()
    {
        var nearest = Enumerable.Range(1, MostColumns - 1).SelectMany(distance => new[] { marked - distance, marked + distance });
        var wanted = Wanted ?? [marked, marked - 1, first, .. nearest];
        var columns = new SortedSet<int>();
        var used = nameWidth + Gap.Length;
        foreach (var position in wanted.Where(position => position >= first && position <= last).Distinct().Take(MostColumns))
        {
            used += WidthOf(position);
            if (used > Width && columns.Count >= 2)
            {
                break;
            }

            columns.Add(position);
        }

        return columns;
    }

    private string Render(TableLine line, SortedSet<int> columns, string gap)
    {
        string GapBefore(int position) => position > first && !columns.Contains(position - 1) ? gap : "";
        var cells = columns.Select(position => GapBefore(position) + line.Cell(position).PadLeft(WidthOf(position)));
        return line.Name.PadRight(nameWidth) + string.Concat(cells) + (columns.Max < last ? gap : "");
    }

    private int WidthOf(int position) => lines.Max(line => line.Cell(position).Length) + 2;
}
