using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lola.Benchmarks;

/// <summary>A monitor in C, from the folder Rivals. The loop over the events is in C too, so that no time goes into crossing over.</summary>
internal sealed unsafe class Rival(string name) : IDisposable
{
    private readonly nint library = NativeLibrary.Load(Build(name));

    public void Reset() => ((delegate* unmanaged<void>)NativeLibrary.GetExport(library, "reset"))();

    /// <summary>Binds <c>steps</c> or <c>run</c> to the events.</summary>
    public Action Feeder<TInput, TVerdict>(string entry, TInput[] events, TVerdict[] verdicts)
        where TInput : unmanaged
        where TVerdict : unmanaged
    {
        var function = NativeLibrary.GetExport(library, entry);
        return () =>
        {
            fixed (
                void* first = events,
                    results = verdicts
            )
            {
                ((delegate* unmanaged<void*, void*, nuint, void>)function)(first, results, (nuint)events.Length);
            }
        };
    }

    public double[] Outputs(int count)
    {
        var values = stackalloc double[6];
        ((delegate* unmanaged<double*, void>)NativeLibrary.GetExport(library, "outputs"))(values);
        return new Span<double>(values, count).ToArray();
    }

    public void Dispose() => NativeLibrary.Free(library);

    private static string Build(string name)
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "Rivals", "built")).FullName;
        using var build = Process.Start(
            new ProcessStartInfo("sh", [Path.Combine(folder, "..", "build.sh"), name]) { WorkingDirectory = folder }
        );
        build.WaitForExit();
        return build.ExitCode == 0
            ? Path.Combine(folder, name + ".so")
            : throw new InvalidOperationException(
                "The C monitors did not build. Run: apt-get install gcc libghc-copilot-dev libghc-copilot-c99-dev"
            );
    }
}
