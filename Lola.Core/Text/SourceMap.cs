namespace Lola.Core.Text;

/// <summary>A file's place in a <see cref="SourceMap"/>.</summary>
/// <param name="Origin">What is added to its own offsets.</param>
/// <param name="Import">The import in the main file that brought it, directly or not; null for the main file and the built-in functions.</param>
internal sealed record MappedFile(SourceFile Source, int Origin, SourceSpan? Import)
{
    public SourceSpan Local(SourceSpan span) => new(span.Start - Origin, span.End - Origin);
}

/// <summary>The files of one compilation, laid end to end, so that a span also tells its file. The main file starts at 0.</summary>
internal sealed class SourceMap(SourceFile main)
{
    private readonly List<MappedFile> files = [new(main, 0, null)];

    public MappedFile Main => files[0];

    public IReadOnlyList<MappedFile> Files => files;

    /// <summary>One more than the last offset so far.</summary>
    public int Length => files[^1].Origin + files[^1].Source.Text.Length + 1;

    public MappedFile Add(SourceFile source, SourceSpan? import)
    {
        files.Add(new MappedFile(source, Length, import));
        return files[^1];
    }

    public bool IsInMain(SourceSpan span) => span.Start <= main.Text.Length;

    public bool IsBuiltIn(SourceSpan span) => !IsInMain(span) && FileAt(span.Start).Import is null;

    public MappedFile FileAt(int offset) => offset <= main.Text.Length ? Main : files.FindLast(file => file.Origin <= offset);

    /// <summary>The span itself if it lies in the main file, and otherwise the import that leads to it.</summary>
    public SourceSpan SiteOf(SourceSpan span) => IsInMain(span) ? span : FileAt(span.Start).Import ?? default;

    public int LineOf(int offset)
    {
        var file = FileAt(offset);
        return file.Source.Locate(offset - file.Origin).Line;
    }

    public string Slice(SourceSpan span)
    {
        var file = FileAt(span.Start);
        return file.Source.Slice(file.Local(span));
    }

    public string Excerpt(SourceSpan span, int maxLength = 40)
    {
        var file = FileAt(span.Start);
        return file.Source.Excerpt(file.Local(span), maxLength);
    }

    /// <summary>"line 3", with the file's name if it is not the main one.</summary>
    public string Describe(SourceSpan span) =>
        IsInMain(span) ? $"line {LineOf(span.Start)}" : $"line {LineOf(span.Start)} of {Path.GetFileName(FileAt(span.Start).Source.Path)}";
}
