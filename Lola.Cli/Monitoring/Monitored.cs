using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The part of a specification that a run is about. Covers are for proofs alone.</summary>
internal static class Monitored
{
    /// <summary>The user's streams, triggers and checks.</summary>
    public static IEnumerable<Declaration> ShownOf(Specification specification) =>
        specification.Declarations.Where(declaration => declaration is not (Cover or StreamDeclaration { IsHidden: true }));

    /// <summary>All that is computed, hidden streams included, in declaration order.</summary>
    public static IEnumerable<Declaration> DeclarationsOf(Specification specification)
    {
        var needed = Specification.Closure(ShownOf(specification));
        needed.UnionWith(specification.Schedule.Order);
        return specification.Declarations.Where(needed.Contains);
    }
}
