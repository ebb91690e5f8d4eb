using Lola.Core.Kernel;

namespace Lola.Generator.Steps;

/// <summary>How large the code of a step is.</summary>
internal static class StepSize
{
    // Up to these, the C# compiler takes a step as one method and the JIT compiler optimises it.
    private const int MaxNodes = 2_000;
    private const int MaxHeight = 64;
    private const int MaxSignals = 300;

    /// <summary>A measure of the code: the nodes of the expressions, and one for each signal.</summary>
    public static long Of(IReadOnlyList<Declaration> declarations) => Nodes(declarations) + Signals(declarations);

    /// <summary>Whether it is too large for one method.</summary>
    public static bool NeedsParts(IReadOnlyList<Declaration> declarations) =>
        Signals(declarations) > MaxSignals
        || Nodes(declarations) > MaxNodes
        || declarations.SelectMany(declaration => declaration.Expressions).Any(expr => expr.Height > MaxHeight);

    private static int Signals(IReadOnlyList<Declaration> declarations) =>
        declarations.OfType<StreamDeclaration>().Sum(stream => stream.Signals.Count);

    private static long Nodes(IReadOnlyList<Declaration> declarations) =>
        declarations.SelectMany(declaration => declaration.Expressions).Sum(expr => (long)expr.Size);
}
