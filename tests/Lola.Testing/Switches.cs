namespace Lola.Testing;

/// <summary>What environment variables ask of the tests.</summary>
internal static class Switches
{
    /// <summary>The number of cases that LOLA_FUZZ_RUNS asks for, or else the usual one.</summary>
    public static int FuzzRuns(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("LOLA_FUZZ_RUNS"), out var asked) ? asked : usual;

    /// <summary>The text of a file in a test project's Snapshots folder. With LOLA_UPDATE_SNAPSHOTS=1, the actual text replaces it first.</summary>
    public static string Snapshot(string project, string name, string actual)
    {
        var path = Repository.PathOf("tests", project, "Snapshots", name);
        if (Environment.GetEnvironmentVariable("LOLA_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, actual);
        }

        return File.ReadAllText(path);
    }
}
