using System.Globalization;
using System.Text;
using Lola.Cli.Logs;
using Lola.Cli.Logs.Csv;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Logs;

/// <summary>A seeded mutator. Set LOLA_FUZZ_RUNS for a longer run.</summary>
public class LogFuzzTests
{
    private static readonly int Runs = Switches.FuzzRuns(3_000);

    private static readonly string[] Seeds =
    [
        "x,n,ok\n1.5,3,true\n-0.25,-100,false\n1e3,0,1\n",
        "Title\r\nsep=;\r\ntime;X;N;OK;note\r\n0,1;1,5;3,0;WAHR;\"a;\"\"b\"\"\r\nc\"\r\n\r\n0,2;1.234,5;0x10;no;5\"\r\n",
        "\"x\"\t\"n\"\t\"ok\"\n\"NaN\"\t\"1 000\"\t\"yes\"\n-inf\t7\t0",
    ];

    private static readonly string[] Pieces =
    [
        ",",
        ";",
        "\t",
        "\"",
        "\"\"",
        "\n",
        "\r",
        "\r\n",
        " ",
        ".",
        "-",
        "+",
        "e",
        "E9",
        "0",
        "000",
        "99999999999999999999",
        "#",
        "\0",
        "é",
        "\uFEFF",
        "x",
        "n",
        "sep=",
        "nan",
        "inf",
        "0x",
    ];

    [Fact]
    public void Mutated_logs_give_rows_or_a_message_and_the_same_on_a_pipe()
    {
        var inputs = Specifications.Parse("input x: Float32, n: Int16, ok: Bool").InputSignals;
        for (var seed = 0; seed < Runs; seed++)
        {
            var random = new Random(seed);
            var bytes = Mutate(random);
            try
            {
                var whole = ReadLog.Of(inputs, new MemoryStream(bytes));
                var piped = ReadLog.Of(inputs, new TrickleStream(bytes, () => random.Next(1, 9)));
                Assert.True(whole.Problem is null or { Row: >= 1, Column: >= 1 });

                // A pipe cannot wait for later rows to lift a doubt about the decimal mark.
                if (whole.Problem?.Code.Id != "LOLA4007" && piped.Problem?.Code.Id != "LOLA4007")
                {
                    Assert.Equal(whole.Rows, piped.Rows);
                    Assert.Equal(
                        (whole.Problem?.Code, whole.Problem?.Row, whole.Warning),
                        (piped.Problem?.Code, piped.Problem?.Row, piped.Warning)
                    );
                }

                AssertPlainReadingAgrees(Encoding.Latin1.GetString(bytes), whole);
            }
            catch (Exception failure)
            {
                Assert.Fail($"Seed {seed}, {System.Text.Json.JsonSerializer.Serialize(Encoding.Latin1.GetString(bytes))}: {failure}");
            }
        }
    }

    [Fact]
    public void The_fast_path_reads_a_cell_only_as_the_framework_does()
    {
        var random = new Random(5);
        for (var run = 0; run < Runs * 50; run++)
        {
            var cell = string.Concat(
                Enumerable
                    .Range(0, random.Next(8))
                    .Select(_ =>
                        random.OneIn(2)
                            ? $"{random.NextInt64() >> random.Next(64)}"
                            : random.Pick([".", ".", "-", "e", "e-", "+", " ", ",", "0", "\n", "\0", "\u0130", "\u0135"])
                    )
            );
            if (FastNumbers.TryFloat(cell, '.', single: false, out var wide))
            {
                Assert.True(
                    double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var expected) && expected.Equals(wide),
                    cell
                );
            }

            if (FastNumbers.TryFloat(cell, '.', single: true, out var narrow))
            {
                Assert.True(
                    float.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var expected) && expected == narrow,
                    cell
                );
            }

            if (FastNumbers.TryInteger(cell, '.', out var whole))
            {
                Assert.Equal(long.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture), whole);
            }
        }
    }

    // Where a log is still plain, splitting at commas shows whether a row was dropped or a number misread.
    private static void AssertPlainReadingAgrees(string text, ReadLog log)
    {
        if (
            !text.StartsWith("x,n,ok\n1", StringComparison.Ordinal)
            || text.Contains('"')
            || !Ascii.IsValid(text)
            || log.Problem is not null
        )
        {
            return;
        }

        var rows = text.Split('\r', '\n')
            .Skip(1)
            .Where(line => line.Any(c => c is not (',' or '\u001A') && !char.IsWhiteSpace(c)))
            .Select(line => line.Split(','))
            .ToList();
        Assert.Equal(rows.Count, log.Rows.Count);
        foreach (var (cells, read) in rows.Zip(log.Rows))
        {
            if (
                float.TryParse(cells[0], NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
                && short.TryParse(cells[1], NumberStyles.Float, CultureInfo.InvariantCulture, out var n)
            )
            {
                Assert.StartsWith($"{Value.Float(ScalarType.Float32, x)} {n} ", read);
            }
        }
    }

    private static byte[] Mutate(Random random)
    {
        var bytes = (random.OneIn(10) ? Encoding.Unicode : Encoding.UTF8).GetBytes(random.Pick(Seeds)).ToList();
        for (var edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(1, Math.Min(bytes.Count - at, 8) + 1);
            switch (random.Next(7))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, random.OneIn(4) ? bytes.Count - at : length);
                    break;
                case 2:
                    bytes.InsertRange(
                        random.Next(bytes.Count),
                        Enumerable.Repeat(bytes.GetRange(at, length), random.OneIn(200) ? 5000 : 1).SelectMany(piece => piece)
                    );
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(random.Pick(Pieces)));
                    break;
            }
        }

        return [.. bytes];
    }
}
