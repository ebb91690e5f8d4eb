using System.Text;
using System.Text.Json;
using Lola.Cli.Monitoring;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Reports;

/// <summary>The steps of a timed run: how many there are, and each of them unless they are too many to tell apart.</summary>
internal sealed record PlotSteps(long Count, IReadOnlyList<(long Time, bool IsRow)> Shown);

/// <summary>Streams and notices on one axis, as the data that plot.js draws. In a timed run, positions and the length are nanoseconds.</summary>
internal sealed record Plot(long Length, IReadOnlyList<Series> Series, IReadOnlyList<Marks> Marks)
{
    /// <summary>The samples of all series together, which keeps a page at a few megabytes.</summary>
    private const int SampleBudget = 150_000;

    /// <summary>The signals to show first; null for all.</summary>
    public IReadOnlyList<Signal>? Relevant { get; init; }

    /// <summary>The position at which a counterexample fails.</summary>
    public long? Focus { get; init; }

    /// <summary>The positions that have values: fewer than all if a run stopped while some waited on the future.</summary>
    public long Known { get; init; } = Length;

    /// <summary>Null for a synchronous run.</summary>
    public PlotSteps? Steps { get; init; }

    public string? TimeName { get; init; }

    /// <summary>The log's time at some positions.</summary>
    public IEnumerable<KeyValuePair<long, string>> Times { get; init; } = [];

    public static Series[] SeriesOf(IReadOnlyCollection<Signal> signals, bool isTimed = false) =>
        [.. signals.Select(signal => new Series(signal, Math.Clamp(SampleBudget / signals.Count, 16, 40_000), isTimed))];

    /// <summary>The default encoder escapes every character that could end the script element.</summary>
    public void Write(TextWriter page)
    {
        using var data = new MemoryStream();
        using (var json = new Utf8JsonWriter(data))
        {
            json.WriteStartObject();
            json.WriteNumber("length", Length);
            json.WriteNumber("known", Known);
            json.WriteNumber("focus", Focus ?? -1);
            json.WriteString("timeName", TimeName);
            WriteSteps(json, "timeSteps", Times.Select(time => time.Key));
            json.WriteStrings("times", Times.Select(time => time.Value));
            if (Steps is not null)
            {
                json.WriteNumber("stepCount", Steps.Count);
                WriteSteps(json, "rows", Steps.Shown.Where(step => step.IsRow).Select(step => step.Time));
                WriteSteps(json, "deadlines", Steps.Shown.Where(step => !step.IsRow).Select(step => step.Time));
            }

            json.WriteObjects("streams", Series, series => Write(json, series));
            json.WriteObjects("notices", Marks, marks => Write(json, marks));
            json.WriteEndObject();
        }

        page.Write("<figure class=\"plot\"><script type=\"application/json\">");
        page.Write(Encoding.UTF8.GetString(data.GetBuffer().AsSpan(0, (int)data.Length)));
        page.WriteLine("</script><noscript>Plots need JavaScript.</noscript></figure>");
    }

    // Rising positions are short as differences.
    private static void WriteSteps(Utf8JsonWriter json, string name, IEnumerable<long> positions)
    {
        long last = 0;
        json.WriteArray(name, positions, position =>
        {
            json.WriteNumberValue(position - last);
            last = position;
        });
    }

    private static void Write(Utf8JsonWriter json, Marks marks)
    {
        json.WriteString("message", marks.Topic.Message);
        json.WriteString("kind", marks.Topic.Kind.Word());
        WriteSteps(json, "steps", marks.Stretches.SelectMany(stretch => new[] { stretch.First, stretch.Last }));
        json.WriteArray("counts", marks.Stretches, stretch => json.WriteNumberValue(stretch.Count));
    }

    private void Write(Utf8JsonWriter json, Series series)
    {
        var signal = series.Signal;
        var samples = series.Samples.ToList();
        json.WriteString("name", signal.Name);
        json.WriteString("type", signal.Declared.ToString());
        json.WriteBoolean("input", signal.Stream.IsInput);
        json.WriteBoolean("relevant", Relevant?.Contains(signal) ?? true);
        json.WriteNumber("bucket", series.BucketWidth);
        WriteSteps(json, "steps", samples.Select(sample => sample.Place));

        // As text, since JavaScript's numbers hold neither 64-bit integers nor, in JSON, NaN.
        json.WriteString(
            "values",
            string.Join(' ', samples.Select(sample => signal.Declared.Show(Ring.ValueOf(signal.Type, sample.Bits))))
        );
        if (signal.Declared.Shape == TypeShape.Enum)
        {
            json.WriteObjects("members", signal.Declared.Members, member =>
            {
                json.WriteString("name", member.Name);
                json.WriteNumber("value", member.Value);
            });
        }

        if (Steps is not null)
        {
            // For each sample, whether values were left out after it.
            json.WriteString("gaps", string.Concat(samples.Zip(samples.Skip(1), (one, next) => next.Number > one.Number + 1 ? '1' : '0')));
        }
    }
}
