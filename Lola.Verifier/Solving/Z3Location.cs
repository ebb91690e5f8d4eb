namespace Lola.Verifier.Solving;

/// <summary>A Z3 library or program.</summary>
internal sealed record Z3Location(string Path, bool IsLibrary)
{
    /// <summary>Searches this machine. A path that is given is never passed over for another Z3.</summary>
    /// <exception cref="SolverMissingException">There is none that works.</exception>
    public static Z3Location Find(string? given)
    {
        var search = new Z3Search(Z3Platform.Current, AppContext.BaseDirectory, Environment.GetEnvironmentVariable("PATH") ?? "");
        return search.Find(Chosen(given));
    }

    /// <summary>The path that the user has named, by a setting or in the environment; null if there is none.</summary>
    public static string? Chosen(string? given) =>
        new[] { given, Environment.GetEnvironmentVariable("LOLA_Z3") }.FirstOrDefault(path => !string.IsNullOrWhiteSpace(path));
}
