namespace Lola.Cli.Formatting;

/// <summary>The space between two pieces on one line: one, or none.</summary>
internal static class Spacing
{
    public static string Between(Piece left, Piece right)
    {
        if (right.Role == PieceRole.LineComment || left.Role == PieceRole.Unread || WouldFuse(left, right))
        {
            return " ";
        }

        var leftHolds = left.Role is PieceRole.Prefix or PieceRole.Joiner || left.IsAny("(", "[", ".", "..", "@");
        var rightHolds = right.Role is PieceRole.Suffix or PieceRole.Joiner || right.IsAny(")", "]", ",", ":", ".", "..");
        return leftHolds || rightHolds ? "" : " ";
    }

    // A point that touched a number could become part of it: "1 .x" is not "1.x".
    private static bool WouldFuse(Piece left, Piece right) =>
        left.Token is { IsNumber: true } && right.IsAny(".") && left.Span.End < right.Span.Start;
}
