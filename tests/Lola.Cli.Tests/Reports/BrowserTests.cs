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
        """;

    private const string SpikeProbe = """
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
        """;

    // The axis is 4% longer than the run.
    private const string SilenceProbe = """
        seen.table = [...document.querySelectorAll("[data-position]")].map(button => button.textContent);
        seen.ink = [inked("beat", 0.2), inked("beat", 550 / 1040), inked("beat", 0.8)];
        point("pointermove", "beat", 550 / 1040);
        seen.held = read("beat")[1];
        document.querySelectorAll("[data-position]")[1].click();
        seen.first = [...read("mode"), read("quiet")[1], read("x")[1]];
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

        var seen = await Browse(page, SpikeProbe);
        Assert.Empty(Texts(seen, "errors"));
        Assert.Equal(("spec.lola on log.csv · Lola", 0), (seen.GetProperty("title").GetString(), seen.GetProperty("images").GetInt32()));
        Assert.Equal((Hostile, trigger), (seen.GetProperty("notice").GetString(), seen.GetProperty("source").GetString()));
        Assert.Equal(["True", "False", "True", "False"], Texts(seen, "ink"));
        Assert.Equal(["position 31,234", "500"], Texts(seen, "spike"));
        Assert.Equal(["position 31,235", "5", "time <i>31235"], Texts(seen, "beside"));
        Assert.InRange(seen.GetProperty("zoomed").GetInt32(), 62_300, 62_700);
    }

    [LinuxProgramFact("chromium")]
    public async Task A_timed_page_shows_silences_and_the_users_values_at_their_times()
    {
        const string text = """
            enum Mode { Up, Down }
            input beat: Bool, x: Int32
            output quiet @1Hz := beat.age()
            output mode @1Hz := if quiet > 2s then Mode.Down else Mode.Up
            trigger mode = Mode.Down "down"
            trigger x = 7 "seven"
            """;
        var beats = Enumerable
            .Range(1, 100_000)
            .Where(tick => tick is <= 50_000 or > 60_000)
            .Select(tick => $"{tick / 100m},true,\n")
            .ToList();
        beats.InsertRange(50_000, ["500.25,,7\n", "503,,1\n", "503,,2\n"]);
        work.Run(text, $"time,beat,x\n{string.Concat(beats)}", "--report", work.PathOf("page.html"));

        var seen = await Browse(File.ReadAllText(work.PathOf("page.html")), SilenceProbe);
        Assert.Empty(Texts(seen, "errors"));
        Assert.Equal(["500.25 s", "503.0 s"], Texts(seen, "table"));
        Assert.Equal(["True", "False", "True"], Texts(seen, "ink"));
        Assert.Equal("(true)", seen.GetProperty("held").GetString());
        Assert.Equal(["time 503 s", "Down", "3.0", "1 → 2"], Texts(seen, "first"));
    }

    private static string[] Texts(JsonElement seen, string name) =>
        [.. seen.GetProperty(name).EnumerateArray().Select(item => item.ToString())];

    private async Task<JsonElement> Browse(string report, string probe)
    {
        const string answer =
            """document.body.replaceChildren(Object.assign(document.createElement("output"), { textContent: JSON.stringify(seen) }));""";
        var page = report
            .Replace("</head>", "<script>errors = []; onerror = message => errors.push(message);</script></head>")
            .Replace("</body>", $"<script>\n{Probe}\n{probe}\n{answer}\n</script></body>");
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
