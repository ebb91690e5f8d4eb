using Lola.Core.Syntax;

namespace Lola.Cli.Formatting;

internal static class SyntaxWalk
{
    /// <summary>Every node of every expression in a declaration, those in pacings, types and enums included.</summary>
    public static IEnumerable<ExprSyntax> Nodes(DeclarationSyntax declaration)
    {
        IEnumerable<ExprSyntax?> roots =
        [
            .. declaration.Expressions,
            .. declaration.Clauses.Select(clause => clause.Pacing),
            .. declaration.Members.Select(member => member.Value),
            .. declaration.Parameters.Select(parameter => parameter.Type).Append(declaration.Type).SelectMany(LengthsIn),
        ];
        return roots.OfType<ExprSyntax>().SelectMany(Nodes);
    }

    private static IEnumerable<ExprSyntax> Nodes(ExprSyntax root) =>
        root.Descendants()
            .SelectMany(node => node is CallSyntax call ? call.Types.SelectMany(LengthsIn).SelectMany(Nodes).Prepend(node) : [node]);

    private static IEnumerable<ExprSyntax> LengthsIn(TypeSyntax? type) =>
        type switch
        {
            ArrayTypeSyntax array => LengthsIn(array.Element).Concat(array.Lengths),
            TupleTypeSyntax tuple => tuple.Elements.SelectMany(LengthsIn),
            RecordTypeSyntax record => record.Fields.SelectMany(field => LengthsIn(field.Type)),
            _ => [],
        };
}
