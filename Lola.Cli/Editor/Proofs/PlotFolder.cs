namespace Lola.Cli.Editor.Proofs;

/// <summary>A temporary folder for the pages with plots. It is made for the first, and deleted when the server ends.</summary>
internal sealed class PlotFolder : IDisposable
{
    private DirectoryInfo? folder;
    private int pages;

    public string NewPath()
    {
        folder ??= Directory.CreateTempSubdirectory("lola-plots-");
        return Path.Combine(folder.FullName, $"plot-{++pages}.html");
    }

    public void Dispose()
    {
        try
        {
            folder?.Delete(recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A browser may still hold a page, and the system clears its temporary files.
        }
    }
}
