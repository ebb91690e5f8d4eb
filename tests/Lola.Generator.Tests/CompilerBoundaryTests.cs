using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Lola.Generator.Tests;

/// <summary>
/// Visual Studio's compiler has an older System.Memory than the generator brings, and loads both. A span of the one is not a span
/// of the other, so a call that hands one to the compiler's libraries would fail there, and nowhere else.
/// </summary>
public class CompilerBoundaryTests
{
    [Fact]
    public void The_generator_passes_no_span_to_the_compilers_libraries()
    {
        Assert.Empty(CallsWithSpans(typeof(LolaGenerator)));

        // This call is what the search must find, in the test's own assembly.
        _ = System.Collections.Immutable.ImmutableArray.Create<int>([1, 2]).AsSpan();
        Assert.Contains("AsSpan", CallsWithSpans(typeof(CompilerBoundaryTests)));
    }

    private static List<string> CallsWithSpans(Type inAssembly)
    {
        using var image = new PEReader(File.OpenRead(inAssembly.Assembly.Location));
        var metadata = image.GetMetadataReader();
        var spans = metadata.TypeReferences.Where(type => IsSpan(metadata, type)).Select(AsInSignatures).ToList();
        return
        [
            .. metadata
                .MemberReferences.Select(metadata.GetMemberReference)
                .Where(member => IsFromCompiler(metadata, member.Parent))
                .Where(member => spans.Exists(span => metadata.GetBlobBytes(member.Signature).AsSpan().IndexOf(span) >= 0))
                .Select(member => metadata.GetString(member.Name)),
        ];
    }

    private static bool IsSpan(MetadataReader metadata, TypeReferenceHandle type) =>
        metadata.GetString(metadata.GetTypeReference(type).Name) is "Span`1" or "ReadOnlySpan`1" or "Memory`1" or "ReadOnlyMemory`1";

    private static byte[] AsInSignatures(TypeReferenceHandle type)
    {
        var bytes = new BlobBuilder();
        new SignatureTypeEncoder(bytes).GenericInstantiation(type, genericArgumentCount: 1, isValueType: true);
        return bytes.ToArray();
    }

    private static bool IsFromCompiler(MetadataReader metadata, EntityHandle owner)
    {
        switch (owner.Kind)
        {
            case HandleKind.AssemblyReference:
                var name = metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)owner).Name);
                return name == "System.Collections.Immutable" || name.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal);
            case HandleKind.TypeReference:
                return IsFromCompiler(metadata, metadata.GetTypeReference((TypeReferenceHandle)owner).ResolutionScope);
            case HandleKind.TypeSpecification:
                var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)owner).Signature);
                return signature.ReadSignatureTypeCode() == SignatureTypeCode.GenericTypeInstance
                    && signature.ReadSignatureTypeCode() == SignatureTypeCode.TypeHandle
                    && IsFromCompiler(metadata, signature.ReadTypeHandle());
            default:
                return false;
        }
    }
}
