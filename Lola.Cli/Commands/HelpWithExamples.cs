using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Lola.Cli.Commands;

/// <summary>A command whose help ends in examples. The first one also stands in the tool's own help.</summary>
internal sealed class CommandWithExamples(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;
}

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var output = parseResult.InvocationConfiguration.Output;
        var firstOfEach = command.Subcommands.OfType<CommandWithExamples>().Select(each => each.Examples[0]);
        output.WriteLine("Examples:");
        foreach (var example in (command as CommandWithExamples)?.Examples ?? firstOfEach)
        {
            output.WriteLine($"  {example}");
        }

        output.WriteLine();
        output.WriteLine("Exit codes: 0 fine, 1 the specification or the log is at fault, 2 usage or environment.");
        return code;
    }
}
