using Lola.Cli.Files;
using Lola.Cli.FlightLogs;
using Lola.Cli.Shell;
using Lola.Core;
using Lola.Core.Kernel;

namespace Lola.Cli.Commands;

/// <summary>An open log, and the specification as it runs on that log.</summary>
internal sealed class RunInput : IDisposable
{
    private readonly Stream file;

    /// <param name="compilation">One without errors.</param>
    /// <param name="path">A file, or <c>-</c> for standard input.</param>
    /// <param name="terminal">Gets the errors that the specification has as a timed one.</param>
    public RunInput(Compilation compilation, string path, Terminal terminal)
    {
        Name = path == "-" ? "stdin" : path;
        file = path == "-" ? terminal.OpenInput() : UserFiles.Open(path);

        // A flight log's messages arrive on their own, so any file runs on it as a timed one.
        var content = file;
        if (compilation.Specification!.Timing is null && LogFormats.IsFlightLog(file, out content))
        {
            compilation = Compilation.Of(compilation.Source, timed: true);
            terminal.Error.Print(compilation.Source, compilation.Errors);
        }

        Log = content;
        Specification = compilation.Specification;
    }

    /// <summary>The log in messages.</summary>
    public string Name { get; }

    public Stream Log { get; }

    /// <summary>Null if it cannot run on this log.</summary>
    public Specification? Specification { get; }

    public void Dispose() => file.Dispose();
}
