using Lola.Generator.Naming;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Lola.Generator.Pipeline;

/// <summary>A partial class of the user's, which may be their own part of a monitor.</summary>
/// <param name="Members">Those of all its parts.</param>
internal sealed record OwnPart(string FullName, OwnMembers Members)
{
    private static readonly SymbolDisplayFormat Unescaped = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces
    );

    public static bool MayBeOne(SyntaxNode node, CancellationToken _) =>
        node is ClassDeclarationSyntax { TypeParameterList: null, Parent: not TypeDeclarationSyntax } type
        && type.Modifiers.Any(SyntaxKind.PartialKeyword);

    public static OwnPart Of(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        var type = context.SemanticModel.GetDeclaredSymbol((ClassDeclarationSyntax)context.Node, cancellation)!;
        var own = type.GetMembers();
        var all = own.Concat(Inherited(type)).ToList();
        var exclusive = all.Where(member => !CanBeOverloaded(member));
        return new(
            type.ToDisplayString(Unescaped),
            new OwnMembers(all.Select(member => member.Name), exclusive.Select(member => member.Name))
        );
    }

    public static OwnMembers MembersOf(string fullName, IEnumerable<OwnPart> parts) =>
        parts.FirstOrDefault(part => part.FullName == fullName)?.Members ?? OwnMembers.None;

    private static IEnumerable<ISymbol> Inherited(INamedTypeSymbol type)
    {
        for (var parent = type.BaseType; parent is { SpecialType: not SpecialType.System_Object }; parent = parent.BaseType)
        {
            foreach (var member in parent.GetMembers().Where(member => member.DeclaredAccessibility != Accessibility.Private))
            {
                yield return member;
            }
        }
    }

    // The generated methods that give way take one span or array of bytes.
    private static bool CanBeOverloaded(ISymbol member) =>
        member is IMethodSymbol method
        && method.Parameters
            is not [{ Type: IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte } or { Name: "Span" or "ReadOnlySpan" } }];
}
