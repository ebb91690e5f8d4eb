using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Microsoft.Build.Utilities;

namespace Lola.Build.Logging;

/// <summary>Logs as <c>file(line,column): error CODE: text</c>. The text is an argument, since it may hold braces.</summary>
internal static class BuildLog
{
    public static void Error(this TaskLoggingHelper log, DiagnosticCode code, string file, string text) =>
        log.Report(file, new Message(true, code.Id, 1, 1, text));

    public static void Report(this TaskLoggingHelper log, string file, Message message)
    {
        if (message.IsError)
        {
            log.LogError(null, message.Code, null, file, message.Line, message.Column, 0, 0, "{0}", message.Text);
        }
        else
        {
            log.LogWarning(null, message.Code, null, file, message.Line, message.Column, 0, 0, "{0}", message.Text);
        }
    }
}
