using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>
/// Lists the files that a specification imports, directly or not, from the tokens alone. That is quick enough for each build and
/// each keystroke, and needs no parser library. It reports nothing: what is wrong with an import is the compilation's to say.
/// </summary>
internal static class ImportScanner
{
    public static List<ImportedFile> Scan(SourceFile source, FileReader read)
    {
        var imports = new List<ImportedFile>();
        var unscanned = new Queue<SourceFile>([source]);
        var characters = 0L;
        while (unscanned.Count > 0)
        {
            foreach (var path in PathsIn(unscanned.Dequeue()))
            {
                if (imports.Count == Limits.Imports || characters > Limits.FileCharacters)
                {
                    return imports;
                }

                if (imports.Exists(import => import.Path == path))
                {
                    continue;
                }

                var text = TextOf(path, read);
                imports.Add(new ImportedFile(path, text));
                if (text is not null)
                {
                    characters += text.Length;
                    unscanned.Enqueue(new SourceFile(path, text));
                }
            }
        }

        return imports;
    }

    /// <summary>Null if the file cannot be read.</summary>
    public static string? TextOf(string path, FileReader read)
    {
        try
        {
            return read(path);
        }
        catch (Exception failure) when (FileSet.IsAboutTheFile(failure))
        {
            return null;
        }
    }

    private static List<string> PathsIn(SourceFile file)
    {
        if (file.Text.Length > Limits.FileCharacters || file.Text.IndexOf("import", StringComparison.Ordinal) < 0)
        {
            return [];
        }

        try
        {
            var tokens = new Lexer(file.Text).Tokens;
            var names = tokens.Skip(1).Where((token, before) => token.Kind == TokenKind.Message && tokens[before].Is("import"));
            return [.. names.Select(name => FileSet.PathOf(file, name.Text))];
        }
        catch (Exception failure) when (failure is DiagnosticException || FileSet.IsAboutTheFile(failure))
        {
            // The file does not compile until it is edited, and then it is scanned again.
            return [];
        }
    }
}
