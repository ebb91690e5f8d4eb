using System.Runtime.InteropServices;

namespace Lola.Cli.Shell;

/// <summary>
/// While it lives, Ctrl-C and a request to terminate cancel <see cref="Token"/>, so that the command can
/// clean up. A second signal ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption(Terminal terminal) =>
        registrations = terminal.OwnsProcess
            ? [Register(PosixSignal.SIGINT), Register(PosixSignal.SIGTERM), Register(PosixSignal.SIGHUP)]
            : [];

    public CancellationToken Token => source.Token;

    // The source holds no timer or handle, and a signal under way may still use it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private PosixSignalRegistration Register(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !source.IsCancellationRequested;
            source.Cancel();
        });
}
