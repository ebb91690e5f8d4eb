namespace Lola.Core.Syntax;

/// <summary>The places where the grammar must look past the next token, mostly because a word is not reserved.</summary>
internal static class TokenTests
{
    /// <summary>After a name: <c>min &lt; limit</c> compares a stream, and <c>min&lt;Int64&gt;(</c> has a type argument.</summary>
    public static bool AtTypeArguments(this TokenContext context)
    {
        var function = context.Previous.Text;
        if (!context.Next.Is("<") || !Vocabulary.Functions.ContainsKey(function) || context.Peek(1).Kind != TokenKind.Name)
        {
            return false;
        }

        var converts = function is "cast" or "widen";
        var closing = converts && context.Peek(2).Is(",") ? 4 : 2;
        var isCalled = context.Peek(closing).Is(">") && context.Peek(closing + 1).Is("(");
        return isCalled && (converts || Vocabulary.Types.ContainsKey(context.Peek(1).Text));
    }

    /// <summary>In <c>input a, b: T, c, d: U</c> a comma after a type leads to names and a colon. In <c>input a, b: T, U</c> it does not.</summary>
    public static bool AtFurtherType(this TokenContext context)
    {
        bool IsNameBefore(int ahead, string symbol) => context.Peek(ahead).Kind == TokenKind.Name && context.Peek(ahead + 1).Is(symbol);

        var ahead = 1;
        while (IsNameBefore(ahead, ",") && !Vocabulary.Types.ContainsKey(context.Peek(ahead).Text))
        {
            ahead += 2;
        }

        return context.Next.Is(",") && !IsNameBefore(ahead, ":");
    }

    /// <summary>Braces that begin with <c>field:</c>, unlike those of a <c>match</c>.</summary>
    public static bool AtRecord(this TokenContext context, int ahead = 0) =>
        context.Peek(ahead).Is("{") && context.Peek(ahead + 1).IsWord && context.Peek(ahead + 2).Is(":");

    /// <summary>The word <c>match</c> where it is no stream's name: its subject and a brace follow.</summary>
    public static bool AtMatch(this TokenContext context)
    {
        if (!context.Next.IsName("match") || !BeginsSubject(context.Peek(1)))
        {
            return false;
        }

        var depth = 0;
        for (var ahead = 1; ahead < Kernel.Limits.ExpressionHeight && depth >= 0; ahead++)
        {
            var token = context.Peek(ahead);
            if (depth == 0 && token.Is("{"))
            {
                return ahead > 1 && !context.AtRecord(ahead) && !context.Peek(ahead - 2).IsName("enum");
            }

            var startsAnother =
                token.IsName("match") || token.IsAny(Vocabulary.DeclarationKeywords) || token.IsAny([":=", "=>", "then", ","]);
            if (token.Kind == TokenKind.End || (depth == 0 && startsAnother && !context.Peek(ahead - 1).Is(".")))
            {
                return false;
            }

            depth += token.IsAny(["(", "["]) ? 1 : 0;
            depth -= token.IsAny([")", "]"]) ? 1 : 0;
        }

        return false;
    }

    /// <summary>The word <c>eval</c> where it is no stream's name.</summary>
    public static bool AtEval(this TokenContext context) =>
        context.Next.IsName("eval") && (context.Peek(1).Is("@") || context.Peek(1).IsName("when") || context.Peek(1).IsName("with"));

    private static bool BeginsSubject(Token token) =>
        token.Kind == TokenKind.Name || token.IsNumber || token.IsAny(["(", "!", "not", "true", "false"]);
}
