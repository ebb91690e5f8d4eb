using Lola.Generator.Naming;

namespace Lola.Generator.Settings;

/// <summary>A file's settings as the user wrote them, in a project or on a command line. Empty means the default.</summary>
internal sealed record MonitorSettings(string Path)
{
    public string RootNamespace { get; init; } = "";

    /// <summary>The file's folder within the project.</summary>
    public string Folder { get; init; } = "";

    public string Namespace { get; init; } = "";

    public string ClassName { get; init; } = "";

    public string Access { get; init; } = "";

    public string RuntimeChecks { get; init; } = "";

    /// <summary>The options, with the default in place of each invalid value.</summary>
    public MonitorOptions Options => Resolve([]);

    /// <summary>One message for each invalid value.</summary>
    public IReadOnlyList<string> Errors
    {
        get
        {
            var errors = new List<string>();
            Resolve(errors);
            return errors;
        }
    }

    private static T Choose<T>(string setting, string text, List<string> errors)
        where T : struct, Enum
    {
        var known = Array.ConvertAll(Enum.GetNames(typeof(T)), name => name.ToLowerInvariant());
        var index = text.Length == 0 ? 0 : Array.IndexOf(known, text.ToLowerInvariant());
        if (index < 0)
        {
            errors.Add($"{setting} is '{text}', which is not known. Use one of: {string.Join(", ", known)}.");
        }

        return (T)Enum.ToObject(typeof(T), Math.Max(index, 0));
    }

    private MonitorOptions Resolve(List<string> errors) =>
        new(ResolveClassName(errors))
        {
            Namespace = ResolveNamespace(errors),
            Access = Choose<ClassAccess>(nameof(Access), Access, errors),
            RuntimeChecks = Choose<RuntimeChecks>(nameof(RuntimeChecks), RuntimeChecks, errors),
        };

    private string ResolveClassName(List<string> errors)
    {
        var fallback = MonitorOptions.DefaultClassName(Path);
        var problem = ClassName switch
        {
            "" => null,
            _ when !Identifiers.IsValid(ClassName) || Identifiers.IsKeyword(ClassName) => "not a C# class name",
            _ when ReservedNames.OfClass.Contains(ClassName) => "the name of one of the class's own members",
            _ => null,
        };
        if (problem is not null)
        {
            errors.Add($"ClassName is '{ClassName}', which is {problem}. Use a name such as '{fallback}'.");
        }

        return ClassName.Length == 0 || problem is not null ? fallback : ClassName;
    }

    private string ResolveNamespace(List<string> errors)
    {
        if (Namespace.Length > 0)
        {
            var parts = Array.ConvertAll(Namespace.Split('.'), part => part.TrimStart('@'));
            if (parts.All(Identifiers.IsValid))
            {
                return string.Join(".", parts);
            }

            errors.Add(
                $"Namespace is '{Namespace}', which is not a C# namespace. Use names separated by dots, such as 'Station.Monitors'."
            );
        }

        var folders = $"{RootNamespace}.{Folder}".Split(['.', '/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(".", folders.Select(Identifiers.Sanitize));
    }
}
