using System.Text.Json;
using System.Text.RegularExpressions;

namespace Lola.Cli.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void A_file_with_too_many_tokens_gets_a_page_with_its_error()
    {
        var run = work.Lola("verify", work.Write("long.lola", new string('(', 500_001)), "--report", work.PathOf("page.html"));

        Assert.Equal(1, run.Code);
        Assert.Contains("LOLA1040", File.ReadAllText(work.PathOf("page.html")));
    }

    [Fact]
    public void A_million_rows_give_a_small_page_with_every_spike_and_trigger()
    {
        const int Rows = 1_000_000;
        var random = new Random(6);
        var spikes = new Dictionary<long, string>
        {
            [0] = "7.5",
            [123_457] = "-9.25",
            [123_458] = "8.25",
            [600_001] = "NaN",
            [Rows - 1] = "6.5",
        };
        var values = Enumerable.Range(0, Rows).Select(row => spikes.GetValueOrDefault(row) ?? $"{random.NextDouble()}").ToList();
        var page = Page(
            "input x: Float64\noutput twice := 2.0 * x\noutput low := x < 0.5\ntrigger x > 0.7 and x < 1.0\ntrigger x > 0.0 and x < 0.0001",
            $"x\n{string.Join('\n', values)}\n"
        );
        Assert.InRange(page.Length, 100_000, 5_000_000);

        var plot = PlotOf(page);
        var x = plot.GetProperty("streams")[0];
        var samples = Positions(x).Zip(x.GetProperty("values").GetString().Split(' ')).ToDictionary();
        Assert.All(spikes, spike => Assert.Equal(spike.Value, samples[spike.Key]));
        Assert.All(samples, sample => Assert.Equal(double.Parse(values[(int)sample.Key], null), double.Parse(sample.Value, null)));

        // The frequent trigger's marks are joined, but cover and count every firing; the rare one's are exact.
        var numbers = values.ConvertAll(value => double.Parse(value, null));
        var frequent = plot.GetProperty("notices")[1];
        var rare = plot.GetProperty("notices")[2];
        var counted = Positions(frequent)
            .Chunk(2)
            .Select(ends => numbers[(int)ends[0]..((int)ends[1] + 1)].Count(value => value is > 0.7 and < 1))
            .ToList();
        Assert.Equal(counted, frequent.GetProperty("counts").EnumerateArray().Select(count => count.GetInt32()));
        Assert.Equal(numbers.Count(value => value is > 0.7 and < 1), counted.Sum());
        var firings = Enumerable.Range(0, Rows).Where(row => numbers[row] is > 0 and < 0.0001).Select(row => (long)row).ToList();
        Assert.Equal(firings, Positions(rare).Distinct());
        Assert.All(Enumerable.Range(-32, 65), offset => Assert.Contains(firings[0] + offset, samples));
    }

    [Fact]
    public void A_delayed_stream_is_plotted_at_its_own_positions_and_wide_integers_keep_their_digits()
    {
        var streams = PlotOf(Page("input x: UInt64\noutput next := x[1, 0]", "x\n1\n18446744073709551615\n")).GetProperty("streams");
        Assert.Equal(
            ["1 18446744073709551615", "18446744073709551615 0"],
            streams.EnumerateArray().Select(stream => stream.GetProperty("values").GetString())
        );
    }

    [Fact]
    public void A_run_that_stops_at_a_bad_row_has_a_page_with_the_error_and_the_rows_before_it()
    {
        var page = Page("input x: Int8", "x\n1\n2\n<b>\n");
        Assert.Contains("Row 4, column &#39;x&#39;: &#39;&lt;b&gt;&#39;", page);
        Assert.Equal("1 2", PlotOf(page).GetProperty("streams")[0].GetProperty("values").GetString());
    }

    [Fact]
    public void A_failed_proof_marks_the_conjunct_and_plots_the_trace()
    {
        work.Lola(
            "verify",
            work.Write("a.lola", "input on, other: Bool\nassert <a> (on or !on) and !on[-1, false]"),
            work.Write("b.lola", "output <"),
            "--out",
            work.Folder,
            "--report",
            work.PathOf("page.html")
        );
        var page = File.ReadAllText(work.PathOf("page.html"));
        Assert.Equal("!on[-1, false]", Regex.Replace(Regex.Match(page, "<mark class=\"error\">(.*?)</mark>").Groups[1].Value, "<.*?>", ""));
        Assert.Contains("LOLA1001", page);
        var plot = PlotOf(page);
        Assert.Equal((2, 1), (plot.GetProperty("length").GetInt32(), plot.GetProperty("focus").GetInt32()));
        Assert.Equal(
            [true, false],
            plot.GetProperty("streams").EnumerateArray().Select(stream => stream.GetProperty("relevant").GetBoolean())
        );
    }

    private static JsonElement PlotOf(string page) =>
        JsonDocument.Parse(Regex.Match(page, "application/json\">(.*?)</script>").Groups[1].Value).RootElement;

    private static List<long> Positions(JsonElement data)
    {
        long position = 0;
        return [.. data.GetProperty("steps").EnumerateArray().Select(step => position += step.GetInt64())];
    }

    private string Page(string specification, string log)
    {
        work.Run(specification, log, "--report", work.PathOf("page.html"));
        return File.ReadAllText(work.PathOf("page.html"));
    }
}
