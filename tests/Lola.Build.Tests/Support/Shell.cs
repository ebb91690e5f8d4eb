using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Lola.Build.Tests.Support;

internal sealed record Run(int ExitCode, string Output)
{
    /// <summary>The first line of each error and warning. Further lines repeat the prefix, and are indented after it.</summary>
    public IReadOnlyList<string> Diagnostics => [.. Output.Split('\n').Where(line => Regex.IsMatch(line, @": (error|warning) \w+: \S"))];

    /// <summary>For each run of the verifier, how many files it was given.</summary>
    public IReadOnlyList<string> Verified =>
        [.. Regex.Matches(Output, @"Lola checked (\d+ of \d+)").Select(match => match.Groups[1].Value)];

    public Run Succeeds()
    {
        Assert.True(ExitCode == 0, Output);
        return this;
    }

    public Run Fails()
    {
        Assert.True(ExitCode != 0, Output);
        return this;
    }
}

/// <summary>A child process whose output is gathered. Disposing it ends it and its children.</summary>
internal sealed class Shell : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly CountdownEvent openStreams = new(2);

    /// <param name="environment">Entries such as <c>LANG=C</c>.</param>
    public Shell(string directory, string program, IEnumerable<string> arguments, IEnumerable<string> environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        string[] defaults = ["DOTNET_CLI_UI_LANGUAGE=en", "MSBUILDDISABLENODEREUSE=1", "MSBUILDTERMINALLOGGER=off"];
        foreach (var entry in defaults.Concat(environment ?? []).Select(entry => entry.Split('=', 2)))
        {
            start.Environment[entry[0]] = entry[1];
        }

        process = Process.Start(start);
        process.OutputDataReceived += Append;
        process.ErrorDataReceived += Append;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output
    {
        get
        {
            lock (output)
            {
                return output.ToString();
            }
        }
    }

    public static Run Run(string directory, string program, params string[] arguments)
    {
        using var shell = new Shell(directory, program, arguments);
        return shell.Wait();
    }

    public static void WaitUntil(Func<bool> condition, Func<string> failure)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
        {
            Assert.True(clock.Elapsed < Patience / 2, failure());
        }
    }

    public Run Wait()
    {
        Assert.True(process.WaitForExit(Patience), Output);

        // A reused MSBuild node keeps the pipes open.
        openStreams.Wait(TimeSpan.FromSeconds(process.StartInfo.Environment["MSBUILDDISABLENODEREUSE"] == "0" ? 5 : 60));
        return new Run(process.ExitCode, Output);
    }

    public void KillAlone() => process.Kill(entireProcessTree: false);

    public void Dispose()
    {
        if (!process.HasExited)
        {
            process.Kill(entireProcessTree: true);
        }

        process.Dispose();
    }

    private void Append(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is null)
        {
            openStreams.Signal();
            return;
        }

        lock (output)
        {
            output.Append(line.Data).Append('\n');
        }
    }
}
