using Lola.Generator.Naming;

namespace Lola.Generator.Settings;

internal enum ClassAccess
{
    Public,
    Internal,
}

/// <summary>What the monitor checks while it runs. Finite float inputs count among the assumptions.</summary>
internal enum RuntimeChecks
{
    All,
    Assumptions,
    None,
}

/// <summary>Whether the target has <c>Span&lt;T&gt;</c>, and so the class has <c>Run</c>.</summary>
internal enum SpanSupport
{
    /// <summary>The code decides with <c>#if</c>.</summary>
    ByFramework,
    Present,
    Absent,
}

/// <summary>How a specification becomes a class. An empty <see cref="Namespace"/> is the global one.</summary>
internal sealed record MonitorOptions(string ClassName)
{
    private const string Suffix = "Monitor";

    /// <summary>Their preprocessor symbols.</summary>
    public static IReadOnlyList<string> FrameworksWithoutSpans { get; } = ["NETSTANDARD2_0", "NETFRAMEWORK"];

    /// <summary>Starts code that needs spans.</summary>
    public static string IfSpans => $"#if !({string.Join(" || ", FrameworksWithoutSpans)})";

    public string Namespace { get; init; } = "";

    public ClassAccess Access { get; init; }

    public RuntimeChecks RuntimeChecks { get; init; }

    public SpanSupport Spans { get; init; }

    public OwnMembers OwnMembers { get; init; } = OwnMembers.None;

    public string FullName => Namespace.Length == 0 ? ClassName : $"{Namespace}.{ClassName}";

    /// <summary>Lines that depend on whether the target has spans. Where only the framework tells, both are given, behind <c>#if</c>.</summary>
    public string BySpans(Func<bool, string> lines)
    {
        var with = lines(Spans != SpanSupport.Absent);
        var without = lines(Spans == SpanSupport.Present);
        if (with == without)
        {
            return with;
        }

        var otherwise = without.Length == 0 ? "" : $"#else\n{without}\n";
        return $"{IfSpans}\n{with}\n{otherwise}#endif";
    }

    /// <summary>The file's name in PascalCase, ending in <c>Monitor</c> once.</summary>
    public static string DefaultClassName(string path)
    {
        var name = Identifiers.Pascal(Path.GetFileNameWithoutExtension(path.Replace('\\', '/')), ifEmpty: "");
        return (name.EndsWith(Suffix, StringComparison.OrdinalIgnoreCase) ? name.Substring(0, name.Length - Suffix.Length) : name) + Suffix;
    }
}
