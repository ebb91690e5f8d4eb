namespace Lola.Verifier.Solving;

internal static class SolverHost
{
    private static int Main() => 2;
}
