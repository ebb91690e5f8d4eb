using System.Net;
using Lola.Cli.Files;
using Lola.Cli.Shell;
using Lola.Cli.Verification;

namespace Lola.Cli.Reports;

/// <summary>The HTML page of <c>lola verify --report</c> and of a failed build.</summary>
internal static class VerificationReport
{
    public static void Write(string path, IReadOnlyList<VerifiedFile> files)
    {
        using var page = UserFiles.CreateText(path);
        page.WriteLine("<!doctype html><meta charset=\"utf-8\"><title>Lola</title>");
        foreach (var file in files)
        {
            var lines = file.Assertions.Select(assertion => $"{assertion.Id} {assertion.Verdict.Word()}")
                .Concat(file.Diagnostics.SelectMany(diagnostic => diagnostic.Details.Prepend(diagnostic.Message)));
            page.WriteLine($"<h1>{WebUtility.HtmlEncode(file.Compilation.Source.Path)}</h1><pre>{WebUtility.HtmlEncode(string.Join('\n', lines))}</pre>");
        }
    }
}
