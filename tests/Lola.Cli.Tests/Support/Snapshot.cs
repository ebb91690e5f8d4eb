namespace Lola.Cli.Tests.Support;

internal static class Snapshot
{
    public static void Match(string actual, string name) => Assert.Equal(Switches.Snapshot("Lola.Cli.Tests", name, actual), actual);
}
