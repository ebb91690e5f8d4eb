using System.Diagnostics;
using System.Text;
using Lola.Cli.Build.Protocol;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Lola.Build.Proofs;

/// <summary>One run of the <c>lola</c> tool. In a process of its own, native code can neither crash nor hang MSBuild.</summary>
internal sealed class LolaTool(string dotnet, string toolPath, string request) : ToolTask
{
    private const int MostLines = 20;

    private readonly List<string> output = [];

    /// <summary>The first lines that it printed.</summary>
    public IReadOnlyList<string> Output => output;

    /// <summary>Says how a run ended that left no verdict, and how to repeat it.</summary>
    public string Failure =>
        string.Join(
            Environment.NewLine + "  ",
            [
                $"The verifier ended with exit code {ExitCode} and left no verdict. Run the command below to see why.",
                .. output,
                $"\"{dotnet}\" {GenerateCommandLineCommands()}",
            ]
        );

    protected override string ToolName => Path.GetFileName(dotnet);

    protected override Encoding StandardOutputEncoding => Encoding.UTF8;

    protected override Encoding StandardErrorEncoding => Encoding.UTF8;

    public override bool Execute()
    {
        using var self = Process.GetCurrentProcess();
        EnvironmentVariables = [$"{BuildRequest.CallerVariable}={self.Id}"];
        return base.Execute();
    }

    protected override string GenerateFullPathToTool() => dotnet;

    protected override string GenerateCommandLineCommands()
    {
        var line = new CommandLineBuilder();
        line.AppendFileNameIfNotNull(toolPath);
        line.AppendSwitch(BuildRequest.Command);
        line.AppendFileNameIfNotNull(request);
        return line.ToString();
    }

    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance)
    {
        if (output.Count < MostLines)
        {
            output.Add(singleLine);
        }
    }

    // The caller reports a failure, with a code of ours.
    protected override bool HandleTaskExecutionErrors() => false;
}
