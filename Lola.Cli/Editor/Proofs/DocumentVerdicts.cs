using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Core.Kernel;

namespace Lola.Cli.Editor.Proofs;

/// <summary>What is known now of one version of a document, in the forms that editors show.</summary>
internal sealed class DocumentVerdicts(DocumentAnalysis analysis, IReadOnlyList<(Claim Claim, ClaimResult? Result)> claims)
{
    public const string PlotCommand = "lola.plot";

    public LspDiagnostic[] Diagnostics
    {
        get
        {
            // As in a build: whatever else is true of contradictory assumptions follows from the contradiction.
            var results = claims.Select(claim => claim.Result).OfType<ClaimResult>().ToList();
            var vacuous = results.Where(result => result.State == "vacuous").Select(result => Claim.IdOf(result.Claim.Subject!));
            var implied = vacuous.SelectMany(id => results.SelectMany(result => result.WarningsById?[id] ?? []));
            var findings = results.SelectMany(result => result.Findings).Except(implied);
            return [.. analysis.Compilation.Errors.Concat(findings).Select(analysis.Describe)];
        }
    }

    public VerdictMark[] Marks =>
        field ??= [
            .. claims
                .SelectMany(claim => claim.Claim.Declarations.Select(declaration => MarkOf(declaration, claim.Claim, claim.Result)))
                .OrderBy(mark => mark.Range.Start.Line),
        ];

    public VerdictNotification Notification =>
        new(
            analysis.Document.Uri,
            [
                .. analysis
                    .Documents.Where(document => document.Version is not null)
                    .Select(open => new LspVersion(open.Uri, open.Version!.Value)),
            ],
            Marks
        );

    /// <summary>The values of the first trace.</summary>
    public IEnumerable<LspInlayHint> ValueHints =>
        (Marks.FirstOrDefault(mark => mark.Values.Length > 0)?.Values ?? []).Select(line => new LspInlayHint(
            line.Position,
            line.Text,
            null,
            PaddingLeft: true
        ));

    public IEnumerable<LspCodeLens> VerdictLenses => Marks.Select(mark => new LspCodeLens(mark.Range, new LspCommand(mark.Label, "")));

    public IEnumerable<LspCodeLens> PlotLenses =>
        Marks.Where(mark => mark.Plot is not null).Select(mark => new LspCodeLens(mark.Range, mark.Plot!));

    /// <summary>Null if the text no longer has that claim, or it has no trace.</summary>
    public Action<string>? PlotOf(string key) => claims.FirstOrDefault(claim => claim.Claim.Key == key).Result?.WritePlot;

    private static string LabelOf(ClaimResult result) =>
        result.State switch
        {
            "proved" or "unreachable" => $"{result.State} in {result.Arithmetic} arithmetic",
            _ => result.State,
        };

    private VerdictMark MarkOf(ConditionDeclaration declaration, Claim claim, ClaimResult? result)
    {
        var id = Claim.IdOf(declaration);
        var range = analysis.RangeOf(declaration.Span);
        if (result is null)
        {
            return new VerdictMark(id, range, "running", null, "running", [], null);
        }

        // Of an id's several assertions, a trace breaks one.
        var culprit = claim.Declarations.FirstOrDefault(other => result.Findings.Any(finding => other.Span.Contains(finding.Span)))
            ?? declaration;
        var isElsewhere = result.WritePlot is not null && culprit != declaration;
        var place = isElsewhere && result.State == "violated" ? $" on line {analysis.RangeOf(culprit.Span).Start.Line + 1}" : "";
        var title = declaration is Cover ? "Plot the example" : "Plot the counterexample";
        var plot = result.WritePlot is null || isElsewhere ? null : new LspCommand(title, PlotCommand, [analysis.Document.Uri, claim.Key]);
        return new VerdictMark(id, range, result.State, result.Arithmetic, LabelOf(result) + place, ValuesOf(claim, result), plot);
    }

    private LineValues[] ValuesOf(Claim claim, ClaimResult result)
    {
        if (result.Values.Count == 0)
        {
            return [];
        }

        var lines = analysis.Document.Lines;
        var streams = claim.Specification.Inputs.Concat(claim.Specification.Outputs).ToDictionary(stream => stream.Name);
        var byLine = result
            .Values.Where(values => streams.ContainsKey(values.Stream))
            .GroupBy(values => lines.EndOfLine(streams[values.Stream].NameSpan.End), values => values.Text);
        return [.. byLine.Select(line => new LineValues(lines.PositionOf(line.Key), string.Join("; ", line)))];
    }
}
