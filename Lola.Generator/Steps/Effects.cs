using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>Whether a node must be computed even if nothing needs its value: it can fault, or has state to keep up to date.</summary>
internal sealed class Effects : IExprVisitor<bool>
{
    private static readonly Effects Instance = new();

    public static bool In(Declaration declaration) =>
        declaration.Expressions.SelectMany(expr => expr.Descendants()).Any(node => node.Accept(Instance));

    public bool Visit(Literal literal) => false;

    public bool Visit(Operation operation) => Constants.MayFault(operation);

    public bool Visit(Access access) => false;

    public bool Visit(Fold fold) => true;

    public bool Visit(Recall recall) => false;

    public bool Visit(Rank rank) => true;
}
