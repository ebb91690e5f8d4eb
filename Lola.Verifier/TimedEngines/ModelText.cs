using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedEngines;

/// <summary>Writes conditions and bounds about a model's signals for people.</summary>
internal static class ModelText
{
    private static readonly Dictionary<Operator, string> Infixes = Vocabulary
        .BinaryOperators.DistinctBy(spelling => spelling.Value)
        .ToDictionary(spelling => spelling.Value, spelling => spelling.Key);

    public static string Of(Expr expr) => Of(expr, null);

    /// <summary>With the positive summands on the left, and the others on the right.</summary>
    public static string Of(IReadOnlyList<Summand> sum, Rational bound)
    {
        var isTime = sum.Any(summand => summand.Signal.Declared.Shape == TypeShape.Duration);
        string Amount(Rational number) => isTime ? Time(number) : Number(number);
        string Term(Summand summand)
        {
            var factor = summand.Factor.Abs();
            var isPlain = factor == 1 && (!isTime || summand.Signal.Declared.Shape == TypeShape.Duration);
            return isPlain ? summand.Signal.Name : $"{Amount(factor)} * {summand.Signal.Name}";
        }

        var left = sum.Where(summand => summand.Factor.Sign > 0).Select(Term).ToList();
        var right = sum.Where(summand => summand.Factor.Sign < 0).Select(Term).ToList();
        if (left.Count == 0)
        {
            return $"{string.Join(" + ", right)} >= {Amount(-bound)}";
        }

        var offset = bound.Sign == 0 ? "" : $" {(bound.Sign > 0 ? '+' : '-')} {Amount(bound.Abs())}";
        return $"{string.Join(" + ", left)} <= {(right.Count == 0 ? Amount(bound) : string.Join(" + ", right) + offset)}";
    }

    private static string Number(Rational number) => number.IsInteger ? number.ToString() : number.Round(ScalarType.Float64).ToString();

    private static string Time(Rational time) =>
        time.IsInteger && time.Abs() <= long.MaxValue ? Nanoseconds.ToLiteral((long)time.Numerator) : $"{Number(time)}ns";

    // A literal is shown as the signal beside it is: as a duration, or as an enum's member.
    private static string Of(Expr expr, StreamType? beside) =>
        expr switch
        {
            Literal literal when beside?.Shape == TypeShape.Duration && literal.Type == ScalarType.Int64 => Time(literal.Exact),
            Literal literal => ValueText.Exact(beside?.Scalar == literal.Type ? beside : new StreamType(literal.Type), literal.Value),
            Operation operation => Of(operation, beside),
            Access { Offset: 0 } access => access.Signal.Name,
            _ => $"before({((Read)expr).Signal.Name})",
        };

    private static string Of(Operation operation, StreamType? outer)
    {
        var op = operation.Operator;
        var numbers = operation.Children.Where(child => child.Type != ScalarType.Bool);
        var own = numbers.SelectMany(child => child.Reads()).FirstOrDefault(read => read.Type != ScalarType.Bool)?.Signal.Declared;
        var beside = op is Operator.Multiply or Operator.Divide ? null : own ?? outer;
        var plain = operation.Children.Select(child => Of(child, beside)).ToList();
        string Operand(int index) => NeedsBrackets(operation.Children[index], op) ? $"({plain[index]})" : plain[index];
        if (Infixes.TryGetValue(op, out var symbol))
        {
            return $"{Operand(0)} {symbol} {Operand(1)}";
        }

        return op switch
        {
            Operator.If => $"if {plain[0]} then {plain[1]} else {plain[2]}",
            Operator.Not => $"!{Operand(0)}",
            Operator.Negate => $"-{Operand(0)}",
            _ => $"{op.ToString().ToLowerInvariant()}({string.Join(", ", plain)})",
        };
    }

    private static bool NeedsBrackets(Expr operand, Operator parent)
    {
        if (operand is not Operation { Operator: var op } || !(Infixes.ContainsKey(op) || op == Operator.If))
        {
            return false;
        }

        var isConnective = parent is Operator.And or Operator.Or or Operator.Implies;
        var bindsTighter = isConnective
            ? op.IsComparison() || (op == Operator.And && parent != Operator.Or)
            : parent.IsComparison() && operand.Type != ScalarType.Bool;
        return op == Operator.If || !bindsTighter;
    }
}
