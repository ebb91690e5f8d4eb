using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>All that notices of one kind about one declaration have in common.</summary>
/// <param name="Declaration">What they are about.</param>
/// <param name="Kind">Their kind.</param>
/// <param name="Id">The id of a trigger or check, or a stream's name.</param>
/// <param name="Line">The declaration's line.</param>
/// <param name="Lead">What each of them says before the user's message.</param>
/// <param name="UsersMessage">With any values as they are written; empty if there is none.</param>
internal sealed record Topic(Declaration Declaration, NoticeKind Kind, string? Id, int Line, string Lead, string UsersMessage)
{
    public string Message => Lead + UsersMessage;

    public static Topic Of(Specification specification, Notice notice)
    {
        var declaration = notice.Declaration;
        var line = specification.Source.Locate(declaration.Span.Start).Line;
        var name = NameOf(declaration);
        var (lead, usersMessage) = declaration switch
        {
            _ when notice.Kind == NoticeKind.Fault => ($"division by zero in {name} (line {line})", ""),
            Trigger trigger => ("", specification.MessageOf(trigger)),
            StreamDeclaration input => ($"assumption violated: input {name} {FlawOf(input)}", ""),
            ConditionDeclaration { Message: { } message } => ($"{name} violated (line {line}): ", message),
            _ => ($"{name} violated (line {line})", ""),
        };
        return new(declaration, notice.Kind, IdOf(declaration), line, lead, usersMessage);
    }

    /// <summary>What one notice says, with its values.</summary>
    public string MessageOf(in Notice notice) => Lead + (notice.Message ?? UsersMessage);

    private static string? IdOf(Declaration declaration) =>
        declaration switch
        {
            StreamDeclaration stream => stream.Name,
            Check check => check.Ids.Count > 0 ? check.Id : null,
            Cover cover => cover.Id,
            _ => ((Trigger)declaration).Id,
        };

    private static string NameOf(Declaration declaration) =>
        declaration switch
        {
            StreamDeclaration stream => stream.Name,
            Check check => $"{(check.IsAssumption ? "assumption" : "assertion")} {IdOf(check)}".TrimEnd(),
            Cover cover => $"cover {cover.Id}",
            _ => $"trigger {((Trigger)declaration).Number}",
        };

    private static string FlawOf(StreamDeclaration input)
    {
        var enums = input.Signals.Select(signal => signal.Declared).Where(type => type.Shape == TypeShape.Enum).Distinct();
        var flaws = enums.Select(type => $"not a member of {type}");
        return $"is {string.Join(" or ", input.Signals.Any(signal => signal.Type.IsFloat()) ? flaws.Prepend("not finite") : flaws)}";
    }
}

/// <summary>Something for each topic, made when its first notice comes.</summary>
internal sealed class PerTopic<T>(Specification specification, Func<Topic, T> create)
    where T : class
{
    private readonly T?[] items = new T?[specification.Declarations.Count * 2];

    /// <summary>In declaration order.</summary>
    public IEnumerable<T> All => items.OfType<T>();

    public T this[in Notice notice] =>
        items[(notice.Declaration.Index * 2) + (notice.Kind == NoticeKind.Fault ? 0 : 1)] ??= create(Topic.Of(specification, notice));
}
