using System.Diagnostics;
using Lola.Cli.Build.Protocol;

namespace Lola.Cli.Build;

/// <summary>Cancels <see cref="Token"/> when MSBuild is gone. One that was killed cannot end its children itself.</summary>
internal sealed class CallerWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source;
    private readonly Timer? timer;

    public CallerWatch(CancellationToken interruption)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        if (int.TryParse(Environment.GetEnvironmentVariable(BuildRequest.CallerVariable), out var caller))
        {
            timer = new Timer(_ => Look(caller), null, Interval, Interval);
        }
    }

    public CancellationToken Token => source.Token;

    // The source stays, since a look under way may still use it.
    public void Dispose() => timer?.Dispose();

    private void Look(int caller)
    {
        try
        {
            Process.GetProcessById(caller).Dispose();
        }
        catch (ArgumentException)
        {
            source.Cancel();
        }
    }
}
