using System.Runtime.InteropServices;
using System.Text;

namespace Lola.Cli.Shell;

/// <summary>A command's standard streams: results go to <paramref name="Out"/>, all else to <paramref name="Error"/>.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, Printer Out, Printer Error)
{
    /// <summary>False where a command runs inside another program, whose signals are not ours to handle.</summary>
    public bool OwnsProcess { get; private init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(
            Console.OpenStandardInput,
            Open(Console.OpenStandardOutput(), !Console.IsOutputRedirected),
            Open(Console.OpenStandardError(), !Console.IsErrorRedirected)
        )
        {
            OwnsProcess = true,
        };
    }

    /// <summary>Makes <c>lola run … | head</c> end as other filters do. .NET otherwise ignores a closed pipe.</summary>
    public void EndOnClosedPipe()
    {
        const int brokenPipe = 13;
        if (OwnsProcess && (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()))
        {
            _ = SetSignalHandler(brokenPipe, 0);
        }
    }

    public void Flush()
    {
        Out.Flush();
        Error.Flush();
    }

    private static Printer Open(Stream stream, bool isTerminal)
    {
        // The old Windows console prints escape sequences as text; Windows Terminal announces itself.
        var understandsEscapes =
            Environment.GetEnvironmentVariable("TERM") != "dumb"
            && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);
        var interactive = isTerminal && understandsEscapes;
        return new Printer(stream)
        {
            IsInteractive = interactive,
            HasColour = interactive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalHandler(int signal, nint handler);
}
