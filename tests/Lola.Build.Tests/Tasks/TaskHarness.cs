using System.Collections;
using System.Collections.Concurrent;
using System.Xml.Linq;
using Lola.Build.Tests.Support;
using Lola.Testing;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Lola.Build.Tests.Tasks;

/// <summary>One run of the task inside the test process, with the real tool.</summary>
internal sealed class TaskHarness : IBuildEngine
{
    private readonly ConcurrentQueue<string> diagnostics = new();

    /// <param name="settings">Entries such as <c>LolaTimeout=5</c> for the project, or <c>tank.lola:Timeout=5</c> for an item.</param>
    public TaskHarness(Workspace project, params string[] settings)
    {
        var items = Directory.GetFiles(project.Root, "*.lola").Order().ToDictionary(Path.GetFileName, path => new TaskItem(path));
        var properties = items[""] = new TaskItem(project.PathOf("App.csproj"));
        string[] defaults =
        [
            "DotnetPath=dotnet",
            "StorePath=obj/lola",
            $"MSBuildWarningsNotAsErrors={ShieldedCodes}",
            $"LolaToolPath={Path.Combine(AppContext.BaseDirectory, "lola.dll")}",
        ];
        foreach (var setting in defaults.Concat(settings).Select(setting => setting.Split('=', 2)))
        {
            var (item, name) = setting[0].Split(':') is [var file, var metadata] ? (items[file], metadata) : (properties, setting[0]);
            item.SetMetadata(name, setting[1]);
        }

        Task = new VerifyLola
        {
            BuildEngine = this,
            Project = properties,
            Files = [.. items.Values.Where(item => item != properties)],
        };
    }

    /// <summary>The codes that the package keeps from -warnaserror.</summary>
    public static string ShieldedCodes { get; } =
        XDocument.Load(Repository.PathOf("Lola.Build", "build", "WarningWaves.targets")).Descendants("_LolaWave1").Single().Value;

    public VerifyLola Task { get; }

    public bool Succeeded { get; private set; }

    public bool StartedTool { get; private set; }

    /// <summary>Such as <c>tank.lola(3): error LOLA2001: …</c>.</summary>
    public IReadOnlyList<string> Diagnostics => [.. diagnostics];

    public bool ContinueOnError => false;

    public int LineNumberOfTaskNode => 0;

    public int ColumnNumberOfTaskNode => 0;

    public string ProjectFileOfTaskNode => "App.csproj";

    public static TaskHarness Run(Workspace project, params string[] settings) => new TaskHarness(project, settings).Execute();

    public TaskHarness Execute()
    {
        Succeeded = Task.Execute();
        return this;
    }

    public void LogErrorEvent(BuildErrorEventArgs e) =>
        diagnostics.Enqueue($"{Path.GetFileName(e.File)}({e.LineNumber}): error {e.Code}: {e.Message}");

    public void LogWarningEvent(BuildWarningEventArgs e) =>
        diagnostics.Enqueue($"{Path.GetFileName(e.File)}({e.LineNumber}): warning {e.Code}: {e.Message}");

    public void LogMessageEvent(BuildMessageEventArgs e)
    {
        StartedTool |= e is TaskCommandLineEventArgs;
        if (e.Code is not null)
        {
            diagnostics.Enqueue($"{Path.GetFileName(e.File)}({e.LineNumber}): message {e.Code}: {e.Message}");
        }
    }

    public void LogCustomEvent(CustomBuildEventArgs e) => throw new NotSupportedException();

    public bool BuildProjectFile(string projectFileName, string[] targetNames, IDictionary globalProperties, IDictionary targetOutputs) =>
        throw new NotSupportedException();
}
