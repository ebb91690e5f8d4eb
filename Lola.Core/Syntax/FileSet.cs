using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>A file that a specification asked for, directly or not.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Text">What was compiled; null if it could not be read.</param>
internal sealed record ImportedFile(string Path, string? Text);

/// <summary>Gives a file's text by its full path. It throws an <see cref="IOException"/>, or gives null, if it cannot.</summary>
internal delegate string? FileReader(string path);

/// <summary>Parses a specification and the files that it imports, each once.</summary>
internal sealed class FileSet(SourceMap sources, FileReader read, List<Diagnostic> errors)
{
    private readonly List<string> open = [];

    /// <summary>Each comes after those that it imports, so the main file is the last.</summary>
    public List<FileSyntax> Files { get; } = [];

    public List<ImportedFile> Imports { get; } = [];

    /// <summary>Whether a file could not be read, so that unknown names prove nothing.</summary>
    public bool IsIncomplete { get; private set; }

    public static string? ReadFromDisk(string path)
    {
        // No encoding takes more than four bytes a character, and a device could go on for ever.
        const int mostBytes = (4 * Limits.FileCharacters) + 4;
        using var stream = File.OpenRead(path);
        using var reader = new BinaryReader(stream);
        var length = stream.CanSeek ? Math.Min(stream.Length, mostBytes + 4) : mostBytes;
        return SourceDecoder.Decode(reader.ReadBytes((int)length));
    }

    /// <summary>The full path of the file that an import names.</summary>
    public static string PathOf(SourceFile importer, string name)
    {
        // A file that was written on Windows must build elsewhere too.
        var folder = Path.GetDirectoryName(Path.GetFullPath(importer.Path));
        return Path.GetFullPath(Path.Combine(folder, name.Replace('\\', '/')));
    }

    /// <summary>Whether an exception says that a name is no path, or that its file cannot be read.</summary>
    public static bool IsAboutTheFile(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    /// <summary>The functions that are written in Lola.</summary>
    public static FileSyntax ParseBuiltIns(SourceMap sources)
    {
        using var reader = new StreamReader(typeof(FileSet).Assembly.GetManifestResourceStream("BuiltIns.lola"));
        return FileParser.Parse(sources, sources.Add(new SourceFile("", reader.ReadToEnd()), import: null), []);
    }

    public void Load(MappedFile file)
    {
        if (sources.Length - sources.Files.Count > Limits.FileCharacters)
        {
            var message = $"A file may have {Limits.FileCharacters} characters at most, with what it imports. Split it.";
            throw new DiagnosticException(LanguageCodes.LimitExceeded, file.Import ?? default, message);
        }

        var syntax = FileParser.Parse(sources, file, errors);
        if (Files.Sum(earlier => earlier.Lexer.Tokens.Count) + syntax.Lexer.Tokens.Count > Limits.Tokens + 1)
        {
            var message = $"A file may have {Limits.Tokens} names, numbers and symbols at most, with what it imports. Split it.";
            throw new DiagnosticException(LanguageCodes.LimitExceeded, file.Import ?? default, message);
        }

        open.Add(file.Source.Path);
        foreach (var declaration in syntax.Declarations)
        {
            if (declaration is { Kind: DeclarationKind.Import, Name: { Kind: TokenKind.Message } name })
            {
                Import(file, name);
            }
        }

        open.RemoveAt(open.Count - 1);
        Files.Add(syntax);
    }

    private void Import(MappedFile importer, Token name)
    {
        var path = name.Text;
        string? text;
        try
        {
            path = PathOf(importer.Source, name.Text);
            if (ClosesCycle(path, name) || Imports.Exists(import => import.Path == path))
            {
                return;
            }

            text = Read(path, name);
        }
        catch (Exception failure) when (IsAboutTheFile(failure))
        {
            var isMissing = failure is FileNotFoundException or DirectoryNotFoundException;
            var reason = isMissing
                ? "there is no such file. Its name is relative to the file that imports it"
                : "it is no file that can be read";
            errors.Add(
                new Diagnostic(LanguageCodes.BadImport, name.Span, $"{sources.Excerpt(name.Span, 200)} cannot be imported: {reason}.")
            );
            IsIncomplete = true;
            return;
        }

        Load(sources.Add(new SourceFile(path, text), importer.Import ?? name.Span));
    }

    private string Read(string path, Token name)
    {
        if (Imports.Count == Limits.Imports)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                name.Span,
                $"A file may import {Limits.Imports} files at most, directly or not. Join some."
            );
        }

        // A file that is missing is listed too, since the result changes once it is there.
        Imports.Add(new ImportedFile(path, null));
        var text = read(path) ?? throw new FileNotFoundException();
        Imports[^1] = new ImportedFile(path, text);
        return text;
    }

    private bool ClosesCycle(string path, Token name)
    {
        var first = open.FindIndex(importer => Path.GetFullPath(importer) == path);
        if (first >= 0)
        {
            var cycle = string.Join(" -> ", open.Skip(first).Append(path).Select(Path.GetFileName));
            errors.Add(
                new Diagnostic(
                    LanguageCodes.BadImport,
                    name.Span,
                    $"The imports go round in a circle: {cycle}. Move what they share into a file of its own."
                )
            );
        }

        return first >= 0;
    }
}
