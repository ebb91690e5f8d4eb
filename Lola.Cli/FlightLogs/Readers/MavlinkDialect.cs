using System.Xml;
using System.Xml.Linq;
using Lola.Cli.Files;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>The messages that a MAVLink XML file defines, with those of the files that it includes.</summary>
internal sealed class MavlinkDialect
{
    private const int MostFiles = 100;
    private const string Source = "message_definitions/v1.0 of https://github.com/mavlink/mavlink";

    private readonly Dictionary<int, MavlinkDefinition> messages = [];

    private MavlinkDialect() { }

    public IReadOnlyDictionary<int, MavlinkDefinition> Messages => messages;

    /// <param name="path">Null if the user named none.</param>
    /// <exception cref="LogException">There is none, or it is no dialect.</exception>
    /// <exception cref="UsageException">The file cannot be opened.</exception>
    public static MavlinkDialect Load(string? path)
    {
        if (path is null)
        {
            throw Error(
                "A MAVLink log does not describe its messages. "
                    + "Pass --dialect ardupilotmega.xml for ArduPilot, or --dialect common.xml for PX4. "
                    + $"Get it, and the files that it includes, from {Source}."
            );
        }

        var dialect = new MavlinkDialect();
        var pending = new Queue<string>([path]);
        var seen = new HashSet<string>();
        while (pending.TryDequeue(out var file))
        {
            using var stream = UserFiles.Open(file);
            if (seen.Add(Path.GetFullPath(file)))
            {
                dialect.Read(file, stream, pending);
            }

            if (seen.Count > MostFiles)
            {
                throw Error($"The dialect '{path}' includes over {MostFiles} files.");
            }
        }

        return dialect.messages.Count > 0 ? dialect : throw Error($"The dialect '{path}' defines no messages. Get one from {Source}.");
    }

    private static LogException Error(string message) => new(new LogProblem(FlightLogCodes.BadDialect, 0, 1, message));

    private static string Included(string file, string name)
    {
        var path = Path.Combine(Path.GetDirectoryName(file) ?? "", name);
        return File.Exists(path)
            ? path
            : throw Error($"The dialect '{file}' includes {Wording.Quote(name)}, which is not beside it. Get it from {Source}.");
    }

    private void Read(string file, Stream stream, Queue<string> pending)
    {
        using var xml = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true });
        var line = 0;
        try
        {
            if (xml.MoveToContent() != XmlNodeType.Element || xml.Name != "mavlink")
            {
                throw Error($"'{file}' is no MAVLink dialect: it does not start with <mavlink>. Get the raw file from {Source}.");
            }

            while (!xml.EOF)
            {
                line = ((IXmlLineInfo)xml).LineNumber;
                if (xml is { NodeType: XmlNodeType.Element, Name: "include" })
                {
                    pending.Enqueue(Included(file, xml.ReadElementContentAsString().Trim()));
                }
                else if (xml is { NodeType: XmlNodeType.Element, Name: "message" })
                {
                    Add(MavlinkDefinition.Of((XElement)XNode.ReadFrom(xml)));
                }
                else
                {
                    xml.Read();
                }
            }
        }
        catch (XmlException failure)
        {
            throw Error(
                $"The dialect '{file}' cannot be read at line {Math.Max(1, Math.Max(line, failure.LineNumber))}: {failure.Message}"
            );
        }
    }

    private void Add(MavlinkDefinition message)
    {
        if (!messages.TryAdd(message.Id, message) && messages[message.Id].ExtraChecksum != message.ExtraChecksum)
        {
            throw new XmlException($"{message.Type.Name} has id {message.Id}, which {messages[message.Id].Type.Name} has too.");
        }
    }
}
