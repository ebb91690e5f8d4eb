using System.Globalization;
using System.Text.RegularExpressions;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>Puts the text of an invariant, which is about the kernel's signals, into the user's names and values.</summary>
internal sealed partial class InvariantWording(Specification specification)
{
    private readonly Dictionary<string, Signal> signals = specification.Signals.ToDictionary(signal => signal.Name);

    public string Of(string invariant)
    {
        var text = ComparisonWithInteger().Replace(invariant, WithUsersValues);

        // One name may be the start or the end of another, so the longer goes first.
        var hidden = specification.Signals.Where(signal => signal.IsHidden).OrderByDescending(signal => signal.Name.Length);
        return hidden.Aggregate(text, (sofar, signal) => sofar.Replace(signal.Name, StandIn(signal), StringComparison.Ordinal));
    }

    // A signal against an integer, neither of them part of a sum or product.
    [GeneratedRegex(@"(?<=^|\(|\b(?:and|or) |-> )(?<signal>[^\s()!]+) (?<relation>[<>!]?=|[<>]) (?<number>-?\d+)(?=$|\)| (?:and|or|->) )")]
    private static partial Regex ComparisonWithInteger();

    private string WithUsersValues(Match match)
    {
        var name = match.Groups["signal"].Value;
        var relation = match.Groups["relation"].Value;
        if (
            signals.GetValueOrDefault(name) is not { Declared.Shape: TypeShape.Enum or TypeShape.Duration } signal
            || !long.TryParse(match.Groups["number"].Value, CultureInfo.InvariantCulture, out var number)
        )
        {
            return match.Value;
        }

        var type = signal.Declared;
        var bound = Value.Integer(ScalarType.Int64, number);
        if (type.Shape == TypeShape.Duration || (relation is "=" or "!=" && type.Admits(bound)))
        {
            return $"{name} {relation} {ValueText.Exact(type, bound)}";
        }

        var members = type.Members.Select(member => Value.Integer(ScalarType.Int64, member.Value));
        var allowed = members.Where(member => Operations.Compare(Vocabulary.BinaryOperators[relation], member, bound)).ToList();
        var choices = string.Join(" or ", allowed.Select(member => $"{name} = {ValueText.Exact(type, member)}"));
        return allowed.Count switch
        {
            0 => "false",
            1 => choices,
            _ => $"({choices})",
        };
    }

    private string StandIn(Signal hidden) => $"({specification.Source.Excerpt(hidden.Stream.Origin!.Span)})";
}
