namespace Lola.Core.Kernel;

/// <summary>A pass over expressions. A new kind of node adds a method here, so that no pass can overlook it.</summary>
internal interface IExprVisitor<out T>
{
    T Visit(Literal literal);

    T Visit(Operation operation);

    T Visit(Access access);

    T Visit(Fold fold);

    T Visit(Recall recall);

    T Visit(Rank rank);
}

/// <summary>A pass over expressions that carries something down, such as a position.</summary>
internal interface IExprVisitor<in TContext, out T>
{
    T Visit(Literal literal, TContext context);

    T Visit(Operation operation, TContext context);

    T Visit(Access access, TContext context);

    T Visit(Fold fold, TContext context);

    T Visit(Recall recall, TContext context);

    T Visit(Rank rank, TContext context);
}
