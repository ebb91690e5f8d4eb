namespace Lola.Cli.Tests.Support;

internal static class Snapshot
{
    /// <summary>Compares with a file in Snapshots/. To accept a change, rename the received file that a failure leaves beside it.</summary>
    public static void Match(string actual, string name)
    {
        var path = Repository.PathOf("tests", "Lola.Cli.Tests", "Snapshots", name);
        var expected = File.Exists(path) ? File.ReadAllText(path) : null;
        if (expected != actual)
        {
            File.WriteAllText(Path.ChangeExtension(path, $"received{Path.GetExtension(path)}"), actual);
        }

        Assert.Equal(expected, actual);
    }
}
