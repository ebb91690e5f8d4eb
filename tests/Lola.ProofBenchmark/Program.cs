using System.Diagnostics;
using System.Text.Json;
using Lola.ProofBenchmark;

// Times a whole "lola verify" process for each model. A model's first line gives its verdict, and the length of its shortest counterexample
// unless it is timed.
// Arguments pick models by a part of their names. --numerics takes the numeric models, and --machine asks for machine arithmetic.
var numerics = args.Contains("--numerics");
var arithmetic = args.Contains("--machine") ? "machine" : "ideal";
var names = args.Except(["--machine", "--numerics"]).ToList();
var work = Directory.CreateTempSubdirectory("lola-proofs").FullName;
var models = Directory
    .GetFiles(Path.Combine(AppContext.BaseDirectory, numerics ? "Numerics" : "Models"))
    .Order()
    .Select(path => (Name: Path.GetFileNameWithoutExtension(path), Text: File.ReadAllText(path)))
    .Concat(numerics ? LargeModels.Packs : LargeModels.All)
    .Where(model => names.Count == 0 || names.Exists(model.Name.Contains));
var results = new List<(double Seconds, bool Decided, bool Wrong)>();
foreach (var (name, text) in models)
{
    var path = Path.Combine(work, name + ".lola");
    File.WriteAllText(path, text);
    var clock = Stopwatch.StartNew();
    using var lola = Process.Start(
        new ProcessStartInfo(
            "dotnet",
            [
                Path.Combine(AppContext.BaseDirectory, "lola.dll"),
                "verify",
                path,
                "--timeout",
                "10",
                "--arithmetic",
                arithmetic,
                "--format",
                "json",
                "--out",
                work,
            ]
        )
        {
            RedirectStandardOutput = true,
        }
    );
    using var report = JsonDocument.Parse(lola.StandardOutput.ReadToEnd());
    lola.WaitForExit();
    var seconds = clock.Elapsed.TotalSeconds;

    var assertion = report.RootElement.GetProperty("files")[0].GetProperty("assertions")[0];
    var verdict = assertion.GetProperty("verdict").GetString();
    var hasLength = verdict == "violated" && !assertion.TryGetProperty("time", out _);
    var answer = hasLength ? $"violated {File.ReadLines(assertion.GetProperty("trace").GetString()).Count() - 1}" : verdict;
    var wrong = verdict != "unproved" && !text.StartsWith($"// expect: {answer}\n", StringComparison.Ordinal);
    results.Add((seconds, verdict != "unproved" && seconds <= 10, wrong));
    Console.WriteLine($"{name, -24} {answer, -14} {seconds, 6:0.00} s{(wrong ? "  WRONG" : "")}");
}

Directory.Delete(work, recursive: true);
var times = results.Select(result => result.Seconds).Order().ToList();
Console.Write($"{results.Count(result => result.Decided)} of {results.Count} decided within 10 s; ");
Console.WriteLine($"median {times[times.Count / 2]:0.00} s, longest {times[^1]:0.00} s");
return results.Exists(result => result.Wrong) ? 1 : 0;
