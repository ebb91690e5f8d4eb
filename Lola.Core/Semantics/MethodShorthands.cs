using Lola.Core.Syntax;

namespace Lola.Core.Semantics;

/// <summary>RTLola's methods that stand for another call.</summary>
internal static class MethodShorthands
{
    private static readonly string[] Windows = ["count", "sum", "avg", "min", "max", "integral", "var", "cov", "sd", "med"];

    /// <summary><c>s.sum(5s)</c> as <c>s.aggregate(over: 5s, using: sum)</c>; null for any other call.</summary>
    public static CallSyntax? AsWindow(CallSyntax call, ExpressionBinder binder)
    {
        if (!Windows.Contains(call.Name.Text) || call.Arguments is not [{ Label: null, Value: var length }])
        {
            return null;
        }

        // With anything but a constant duration, a.min(b) is the smaller of the two.
        var isDuration = binder.File.Known.TryEvaluate(length, binder.Frame) is { IsDuration: true };
        if (!isDuration && Vocabulary.Functions.ContainsKey(call.Name.Text))
        {
            return null;
        }

        Token Word(string text) => new(TokenKind.Name, text, call.Name.Span);
        ArgumentSyntax[] arguments = [new(Word("over"), length), new(Word("using"), new NameSyntax(call.Name))];
        return new CallSyntax(call.Span, call.Target, Word("aggregate"), [], arguments);
    }

    /// <summary><c>x.abs()</c> as <c>abs(x)</c>; null for any other call.</summary>
    public static CallSyntax? AsFunction(CallSyntax call) =>
        Vocabulary.Functions.ContainsKey(call.Name.Text) || Vocabulary.WithSecondArgument.ContainsKey(call.Name.Text)
            ? new CallSyntax(call.Span, null, call.Name, [], [new ArgumentSyntax(null, call.Target!), .. call.Arguments])
            : null;
}
