using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Lola.Verifier.Solving;

/// <summary>A child process that reads SMT-LIB on its standard input.</summary>
internal sealed class SolverProcess : IDisposable
{
    public const string Reset = "(reset)";
    public const string EndOfAnswer = "<end>";
    public const string EndOfRequest = $"(echo \"{EndOfAnswer}\")";
    public const string MemoryMegabytes = "4096";

    private const int LongestAnswer = 64 << 20;

    private readonly Process process;
    private readonly bool isProgram;
    private readonly Stream input;
    private readonly Stream output;
    private readonly byte[] buffer = new byte[1 << 16];
    private volatile string lastComplaint = "";
    private int killed;

    public SolverProcess(Z3Location z3)
    {
        isProgram = !z3.IsLibrary;
        var start = z3.IsLibrary
            ? new ProcessStartInfo(DotnetHost(), [Path.Combine(AppContext.BaseDirectory, "Lola.Verifier.dll"), z3.Path])
            : new ProcessStartInfo(z3.Path, ["-in", "-smt2", $"-memory:{MemoryMegabytes}"]);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;

        // A killed runtime would leave its diagnostic socket behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";

        // Each session allocates tens of megabytes. Keeping them, in large pages, halves the cost of a small query on Linux.
        start.Environment.TryAdd(
            "GLIBC_TUNABLES",
            "glibc.malloc.hugetlb=1:glibc.malloc.trim_threshold=268435456:glibc.malloc.mmap_threshold=33554432:glibc.malloc.arena_max=1"
        );
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new SolverFailedException($"'{start.FileName}' did not start ({new Win32Exception(error.NativeErrorCode).Message})");
        }

        input = process.StandardInput.BaseStream;
        output = process.StandardOutput.BaseStream;
        var complaints = process.StandardError;
        new Thread(() => Drain(complaints)) { IsBackground = true }.Start();
    }

    public bool IsAlive => killed == 0;

    /// <summary>Sends commands and waits for all that they print. Cancelling kills the process.</summary>
    public string Ask(string commands, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var registration = cancellation.Register(Kill);
        try
        {
            Send($"{commands}\n{EndOfRequest}");
            return Receive();
        }
        catch (Exception error) when (error is IOException or SolverFailedException)
        {
            var failure = error as SolverFailedException ?? new SolverFailedException(DescribeExit());
            Kill();
            cancellation.ThrowIfCancellationRequested();
            throw failure;
        }
    }

    /// <summary>Makes the solver forget everything, without waiting for it. One that cannot forget is ended.</summary>
    /// <param name="optionsChanged">Whether an option was set and not set back. The z3 program keeps those across a reset.</param>
    public void Clear(bool optionsChanged)
    {
        if (isProgram && optionsChanged)
        {
            Kill();
            return;
        }

        try
        {
            Send(Reset);
        }
        catch (IOException)
        {
            Kill();
        }
    }

    public void Kill()
    {
        if (Interlocked.Exchange(ref killed, 1) != 0)
        {
            return;
        }

        // A program may be a script that starts Z3. The search for its children can fail, and the program must end all the same.
        if (isProgram)
        {
            TryToKill(withChildren: true);
        }

        TryToKill(withChildren: false);
    }

    public void Dispose()
    {
        Kill();
        try
        {
            input.Dispose();
        }
        catch (IOException)
        {
            // On Windows the stream has a buffer, and tries once more to send what a dead solver did not take.
        }

        output.Dispose();
        process.Dispose();
    }

    private static string DotnetHost()
    {
        var beside = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet")
        );
        return File.Exists(beside) ? beside : "dotnet";
    }

    private void TryToKill(bool withChildren)
    {
        try
        {
            process.Kill(withChildren);
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException or AggregateException or ArgumentException)
        {
            // It is ending already, or the list of processes held one that cannot be asked.
        }
    }

    private void Send(string text)
    {
        input.Write(Encoding.ASCII.GetBytes(text + "\n"));
        input.Flush();
    }

    private string Receive()
    {
        var answer = new StringBuilder();
        while (answer.Length < LongestAnswer)
        {
            var count = output.Read(buffer);
            if (count == 0)
            {
                throw answer.Length == 0
                    ? new IOException()
                    : new SolverFailedException($"{SolverFailedException.Unreadable(answer.ToString()).Message}, and {DescribeExit()}");
            }

            answer.Append(Encoding.ASCII.GetString(buffer, 0, count));
            var tailLength = Math.Min(answer.Length, EndOfAnswer.Length + 4);
            if (
                answer[^1] == '\n'
                && answer.ToString(answer.Length - tailLength, tailLength).Contains(EndOfAnswer, StringComparison.Ordinal)
            )
            {
                var text = answer.ToString();
                return text[..text.LastIndexOf(EndOfAnswer, StringComparison.Ordinal)].TrimEnd('"').Trim();
            }
        }

        throw SolverFailedException.Unreadable(answer.ToString(0, 200));
    }

    private void Drain(StreamReader complaints)
    {
        using (complaints)
        {
            var chunk = new char[4096];
            while (complaints.Read(chunk) is > 0 and var count)
            {
                if (SolverFailedException.Shorten(new string(chunk, 0, count)) is { Length: > 0 } text)
                {
                    lastComplaint = text;
                }
            }
        }
    }

    private string DescribeExit()
    {
        var ending = process.WaitForExit(500) ? $"it ended with exit code {process.ExitCode}" : "it closed its output";
        return lastComplaint.Length > 0 ? $"{ending} after '{lastComplaint}'" : ending;
    }
}
