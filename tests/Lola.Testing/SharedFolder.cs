using Xunit;

namespace Lola.Testing;

/// <summary>The conformance material in <c>../shared</c>, which is no part of the repository.</summary>
internal static class SharedFolder
{
    public static string Root { get; } = Path.GetFullPath(Repository.PathOf("..", "shared"));

    /// <summary>Null when the folder is there.</summary>
    public static string SkipReason { get; } = Directory.Exists(PathOf("specs")) ? null : $"Needs the conformance material in {Root}.";

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);
}

/// <summary>A fact that is skipped without <see cref="SharedFolder"/>.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedFolder.SkipReason;
}

/// <summary>A theory that is skipped without <see cref="SharedFolder"/>; its data is then never asked for.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFolder.SkipReason;
}
