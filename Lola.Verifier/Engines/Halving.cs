namespace Lola.Verifier.Engines;

internal static class Halving
{
    /// <summary>A minimal part of the options that suffices beside what is given. All of them together must. Earlier ones are preferred.</summary>
    public static List<T> Least<T>(List<T> given, List<T> options, Func<List<T>, bool> suffices)
    {
        if (suffices(given))
        {
            return [];
        }

        if (options.Count <= 1)
        {
            return options;
        }

        var front = options[..(options.Count / 2)];
        var back = options[(options.Count / 2)..];
        var fromBack = Least([.. given, .. front], back, suffices);
        return [.. Least([.. given, .. fromBack], front, suffices), .. fromBack];
    }
}
