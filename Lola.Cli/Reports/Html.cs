using System.Net;

namespace Lola.Cli.Reports;

/// <summary>The frame of a page. Its style and script are inside it, and its policy lets it load nothing.</summary>
internal static class Html
{
    /// <summary>Users' text, for an element's content or a quoted attribute.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(text);

    public static void Page(TextWriter page, string title, string summary, string tone, Action writeBody)
    {
        page.WriteLine(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{Text(title)} · Lola</title>
            <style>
            {Asset("page.css")}</style>
            </head>
            <body>
            <header class="top"><span class="brand">Lola</span><h1>{Text(title)}</h1><p class="badge {tone}">{Text(summary)}</p></header>
            """
        );
        writeBody();
        page.WriteLine(
            $"<script>\n{Asset("data.js")}{Asset("timed.js")}{Asset("painter.js")}{Asset("plot.js")}</script>\n</body>\n</html>"
        );
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
