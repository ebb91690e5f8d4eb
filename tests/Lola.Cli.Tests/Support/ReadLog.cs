using System.Text;
using Lola.Cli.FlightLogs;
using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Support;

/// <summary>What the log reader made of a log: rows as <c>1.5 true</c>, and what stopped it.</summary>
internal sealed record ReadLog(List<string> Rows, LogProblem Problem, LogProblem Warning, LogProblem Guess = null)
{
    public static ReadLog Of(string inputs, string log, LogOptions options = null) =>
        Of(Specifications.Parse($"input {inputs}").InputSignals, new MemoryStream(Encoding.UTF8.GetBytes(log)), options);

    public static ReadLog Of(IReadOnlyList<Signal> inputs, Stream log, LogOptions options = null)
    {
        var rows = new List<string>();
        try
        {
            var streams = inputs.Select(input => input.Stream).Distinct().ToList();
            var request = new LogRequest(streams, options ?? new LogOptions()) { MayWait = !log.CanSeek };
            var remarks = new LogRemarks();
            var writer = new RowWriter(request, remarks, batch =>
            {
                rows.AddRange(
                    Enumerable
                        .Range(0, batch.Count)
                        .Select(row => string.Join(' ', inputs.Select((input, i) => Ring.ValueOf(input.Type, batch.Columns[i][row]))))
                );
                return batch;
            });
            LogFormats.Open(log, request).ReadAll(writer);
            LogProblem WarningOf(DiagnosticCode code) => remarks.Warnings.SingleOrDefault(warning => warning.Code == code);
            return new(rows, null, WarningOf(TraceCodes.MaybeCutOff), WarningOf(TraceCodes.GuessedDecimalMark));
        }
        catch (LogException failure)
        {
            return new(rows, failure.Problems[0], null);
        }
    }
}
