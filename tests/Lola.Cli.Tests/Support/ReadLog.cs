using System.Text;
using Lola.Cli.FlightLogs;
using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Support;

/// <summary>What the log reader made of a log: rows as <c>1.5 true</c>, or timed ones as <c>0.25: _ true</c>, and what stopped it.</summary>
internal sealed record ReadLog(List<string> Rows, LogProblem Problem, LogRemarks Remarks)
{
    public LogProblem Warning => WarningOf(TraceCodes.MaybeCutOff);

    public LogProblem Guess => WarningOf(TraceCodes.GuessedDecimalMark);

    public static ReadLog Of(string inputs, string log, LogOptions options = null) =>
        Of(Specifications.Parse($"input {inputs}").InputSignals, new MemoryStream(Encoding.UTF8.GetBytes(log)), options);

    public static ReadLog Timed(string inputs, string log, LogOptions options = null) =>
        Of(Specifications.Parse($"import time\ninput {inputs}"), new MemoryStream(Encoding.UTF8.GetBytes(log)), options);

    public static ReadLog Of(Specification specification, Stream log, LogOptions options = null) =>
        Of(LogRequest.For(specification, options ?? new LogOptions(), log), log);

    public static ReadLog Of(IReadOnlyList<Signal> inputs, Stream log, LogOptions options = null)
    {
        var streams = inputs.Select(input => input.Stream).Distinct().ToList();
        return Of(new LogRequest(streams, options ?? new LogOptions()) { MayWait = !log.CanSeek }, log);
    }

    public LogProblem WarningOf(DiagnosticCode code) => Remarks.Warnings.SingleOrDefault(warning => warning.Code == code);

    private static ReadLog Of(LogRequest request, Stream log)
    {
        var rows = new List<string>();
        var remarks = new LogRemarks();
        var writer = new RowWriter(request, remarks, batch =>
        {
            rows.AddRange(Enumerable.Range(0, batch.Count).Select(row => Describe(request, batch, row)));
            return batch;
        });
        try
        {
            LogFormats.Open(log, request).ReadAll(writer);
            return new(rows, null, remarks);
        }
        catch (LogException failure)
        {
            return new(rows, failure.Problems[0], remarks);
        }
    }

    private static string Describe(LogRequest request, RowBatch batch, int row)
    {
        string CellOf(Signal input, int column) =>
            request.IsTimed && !batch.Present[column][row]
                ? "_"
                : input.Declared.Show(Ring.ValueOf(input.Type, batch.Columns[column][row]));
        var cells = string.Join(' ', request.Columns.Select(CellOf));
        return request.IsTimed ? $"{Nanoseconds.ToSeconds(batch.Times[row])}: {cells}" : cells;
    }
}
