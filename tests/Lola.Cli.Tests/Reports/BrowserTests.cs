using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Lola.Cli.Tests.Reports;

public sealed class BrowserTests : IDisposable
{
    private const string Hostile = "</script><script>document.title='taken'</script><img src=x> <!-- 'a', &amp;";

    // Uses the page as a reader would, and leaves what it saw in the document.
    private const string Probe = """
        <script>
        const seen = { errors: window.errors, title: document.title, images: document.images.length };
        const track = name => [...document.querySelectorAll(".track")].find(each => each.querySelector(".name").textContent === name);
        const point = (type, name, share) => {
          const canvas = track(name).querySelector("canvas"), box = canvas.getBoundingClientRect();
          canvas.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: box.left + share * box.width, clientY: box.top + 5 }));
        };
        const read = name => [document.querySelector(".axis .name").textContent, track(name).querySelector(".value").textContent];
        const inked = (name, share) => {
          const canvas = track(name).querySelector("canvas");
          return canvas.getContext("2d").getImageData(share * canvas.width - 2, 10, 5, 3).data.some((value, i) => i % 4 === 3 && value > 190);
        };
        seen.notice = document.querySelector(".track.notice .name").textContent;
        seen.source = document.querySelector(".source li:nth-child(3)").textContent;
        seen.ink = [inked("x", 0.31234), inked("x", 0.7), inked("high", 0.31234), inked("high", 0.7)];
        point("pointermove", "x", 0.3125);
        seen.spike = read("x");
        document.querySelector("[data-position]").click();
        point("pointermove", "x", 0.5 + 1 / 65);
        seen.beside = [...read("x"), document.querySelector(".axis .value").textContent];
        point("dblclick", "x", 0.5);
        point("pointerdown", "x", 0.5);
        point("pointerup", "x", 0.75);
        point("pointermove", "high", 0.5);
        seen.zoomed = Number(read("high")[0].replace(/\D/g, ""));
        document.body.replaceChildren(Object.assign(document.createElement("output"), { textContent: JSON.stringify(seen) }));
        </script>
        """;

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [LinuxProgramFact("chromium")]
    public async Task The_page_draws_a_spike_shows_values_zooms_and_keeps_text_as_text()
    {
        var trigger = $"trigger high \"{Hostile}\"";
        var log = "time,x\n" + string.Concat(Enumerable.Range(0, 100_000).Select(row => $"<i>{row},{(row == 31_234 ? 500 : row % 10)}\n"));
        work.Run($"input x: Int32\noutput high := x > 100\n{trigger}", log, "--report", work.PathOf("page.html"));
        var page = File.ReadAllText(work.PathOf("page.html"));
        Assert.DoesNotMatch(@"https?:|<link|@import|url\(", page);

        var seen = await Browse(
            page.Replace("</head>", "<script>errors = []; onerror = message => errors.push(message);</script></head>")
                .Replace("</body>", $"{Probe}</body>")
        );
        string[] Texts(string name) => [.. seen.GetProperty(name).EnumerateArray().Select(item => item.ToString())];
        Assert.Empty(Texts("errors"));
        Assert.Equal(("spec.lola on log.csv · Lola", 0), (seen.GetProperty("title").GetString(), seen.GetProperty("images").GetInt32()));
        Assert.Equal((Hostile, trigger), (seen.GetProperty("notice").GetString(), seen.GetProperty("source").GetString()));
        Assert.Equal(["True", "False", "True", "False"], Texts("ink"));
        Assert.Equal(["position 31,234", "500"], Texts("spike"));
        Assert.Equal(["position 31,235", "5", "time <i>31235"], Texts("beside"));
        Assert.InRange(seen.GetProperty("zoomed").GetInt32(), 62_300, 62_700);
    }

    private async Task<JsonElement> Browse(string page)
    {
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            $"--user-data-dir={work.PathOf("profile")}",
            "--window-size=1400,900",
            "--dump-dom",
            new Uri(work.Write("probed.html", page)).AbsoluteUri,
            // Chromium does not start as root with its sandbox.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        using var chromium = Process.Start(
            new ProcessStartInfo(Programs.Find("chromium"), arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        try
        {
            var streams = await Task.WhenAll(chromium.StandardOutput.ReadToEndAsync(), chromium.StandardError.ReadToEndAsync())
                .WaitAsync(TimeSpan.FromMinutes(2));
            var output = Regex.Match(streams[0], "<output>(.*)</output>");
            Assert.True(output.Success, streams[1]);
            return JsonDocument.Parse(WebUtility.HtmlDecode(output.Groups[1].Value)).RootElement;
        }
        finally
        {
            chromium.Kill(entireProcessTree: true);
            await chromium.WaitForExitAsync();
        }
    }
}
