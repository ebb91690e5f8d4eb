using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>All that notices of one kind about one declaration have in common.</summary>
/// <param name="Declaration">What they are about.</param>
/// <param name="Kind">Their kind.</param>
/// <param name="Id">The id of a trigger or check, or a stream's name.</param>
/// <param name="Line">The declaration's line.</param>
/// <param name="Message">What each of them says.</param>
internal sealed record Topic(Declaration Declaration, NoticeKind Kind, string? Id, int Line, string Message)
{
    public static Topic Of(Specification specification, Notice notice)
    {
        var declaration = notice.Declaration;
        var line = specification.Source.Locate(declaration.Span.Start).Line;
        var (id, name) = declaration switch
        {
            StreamDeclaration stream => (stream.Name, stream.Name),
            Check check => (check.Id, $"{(check.IsAssumption ? "assumption" : "assertion")} {check.Id}"),
            _ => (((Trigger)declaration).Id, $"trigger {((Trigger)declaration).Number}"),
        };
        return new(
            declaration,
            notice.Kind,
            id,
            line,
            (notice.Kind, declaration) switch
            {
                (NoticeKind.Fault, _) => $"division by zero in {name} (line {line})",
                (_, Trigger trigger) => specification.MessageOf(trigger),
                (_, Check) => $"{name} violated (line {line})",
                _ => $"assumption violated: input {name} is not finite",
            }
        );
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
