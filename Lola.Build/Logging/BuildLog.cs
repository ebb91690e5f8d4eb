using Lola.Build.Settings;
using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Lola.Build.Logging;

/// <summary>Logs as <c>file(line,column): error CODE: text</c>. The text is an argument, since it may hold braces.</summary>
internal static class BuildLog
{
    public static void Error(this TaskLoggingHelper log, DiagnosticCode code, string file, string text) =>
        log.Error(new BuildMessage(IsError: true, code.Id, file, 1, 1, text));

    public static void Error(this TaskLoggingHelper log, BuildMessage message) =>
        log.LogError(null, message.Code, null, message.File, message.Line, message.Column, 0, 0, "{0}", message.Text);

    public static void Warning(this TaskLoggingHelper log, BuildMessage message, WarningTreatment treatment)
    {
        var (_, code, file, line, column, text) = message;
        switch (treatment)
        {
            case WarningTreatment.Silenced:
                break;
            case WarningTreatment.Message:
                log.LogMessage(null, code, null, file, line, column, 0, 0, MessageImportance.High, "{0}", text);
                break;
            case WarningTreatment.Warning:
                log.LogWarning(null, code, null, file, line, column, 0, 0, "{0}", text);
                break;
            case WarningTreatment.Error:
                log.Error(message);
                break;
        }
    }
}
