using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>
/// Writes random well-formed specifications. Each output has a level, and may read an output at offset k only if
/// k plus that one's level is below its own, or equals it and that one is older. So every cycle has negative weight.
/// </summary>
internal sealed class RandomSpecification
{
    private readonly Random random;
    private readonly RandomOptions options;
    private readonly ScalarType[] types;
    private readonly List<Leaf> leaves = [];
    private readonly List<string> lines = [];
    private int constants;

    // Triggers and checks are read by nothing, and so may read anything.
    private (int Level, int Number) reader = (int.MaxValue / 2, 0);

    private RandomSpecification(Random random, RandomOptions options)
    {
        this.random = random;
        this.options = options;

        // Few types in one file make its streams meet.
        types = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Pick(options.Types)).Distinct()];
    }

    public static string Text(Random random, RandomOptions options = null) =>
        new RandomSpecification(random, options ?? new RandomOptions()).Write();

    private string Write()
    {
        var inputs = Math.Min(options.MaxInputs, Math.Max(types.Length, random.Next(1, options.MaxInputs + 1)));
        for (var i = 0; i < inputs; i++)
        {
            var own = Declare($"i{i}", types[i % types.Length], level: -options.MaxFuture - 1, number: -1);
            lines.Add($"input i{i}: {Tuple(own.Select(leaf => leaf.Type.ToString()))}");
        }

        var outputs = Enumerable
            .Range(0, random.Next(1, options.MaxOutputs + 1))
            .Select(i => Declare($"o{i}", AnyType(), random.Next(options.MaxFuture + 1), i))
            .ToList();
        AddConditions();
        foreach (var own in outputs)
        {
            reader = (own[0].Level, own[0].Number);
            lines.Add(
                $"output o{reader.Number}: {Tuple(own.Select(leaf => leaf.Type.ToString()))} := {Tuple(own.Select(leaf => Expression(leaf.Type, options.MaxDepth)))}"
            );
        }

        var shuffled = lines.ToArray();
        random.Shuffle(shuffled);
        return string.Join('\n', shuffled) + "\n";
    }

    private static string Tuple(IEnumerable<string> parts) =>
        parts.ToList() switch
        {
            [var only] => only,
            [var a, var b, var c] => $"({a}, ({b}, {c}))",
            var pair => $"({string.Join(", ", pair)})",
        };

    private Leaf[] Declare(string name, ScalarType type, int level, int number)
    {
        string[] paths =
            options.Tuples && random.OneIn(6)
                ? random.Pick<string[]>([
                    [".0", ".1"],
                    [".0", ".1.0", ".1.1"],
                ])
                : [""];
        Leaf[] own = [.. paths.Select((path, i) => new Leaf(name, path, i == 0 ? type : AnyType(), level, number))];
        leaves.AddRange(own);
        return own;
    }

    private void AddConditions()
    {
        string Condition() => Expression(ScalarType.Bool, options.MaxDepth);
        string Id() => random.OneIn(4) ? "b" : "a";
        void Add(int least, int most, Func<int, string> line) =>
            lines.AddRange([.. Enumerable.Range(0, random.Next(least, most + 1)).Select(line)]);

        Add(0, options.MaxTriggers, i =>
            $"{(random.OneIn(4) ? "trigger_once" : "trigger")} {Condition()}{(random.OneIn(2) ? $" \"message {i}\"" : "")}"
        );
        Add(0, options.MaxAssumptions, _ => $"assume <{Id()}> {Condition()}");
        Add(options.MinAssertions, options.MaxAssertions, _ => $"assert <{Id()}> {Condition()}");
        if (options.Unbounded)
        {
            lines.Add($"output later := {Condition()} or later[1, false]\ntrigger later[-1, true] != later");
        }
    }

    private ScalarType AnyType() => random.OneIn(4) ? ScalarType.Bool : random.Pick(types);

    /// <param name="anchored">Whether the expression must fix its own type, since its surroundings do not.</param>
    private string Expression(ScalarType type, int depth, bool anchored = false)
    {
        var choices = options
            .Operators.Where(op => op.IsComparison() ? type == ScalarType.Bool && types.Any(operand => op.Takes(operand)) : op.Takes(type))
            .ToList();
        if (depth <= 0 || choices.Count == 0 || random.OneIn(5))
        {
            return (random.OneIn(5) ? null : Read(type, depth)) ?? Literal(type, anchored);
        }

        var chosen = random.Pick(choices);
        var operandType = chosen.IsComparison() || chosen == Operator.Cast ? TypeFor(chosen, type) : type;
        if (chosen == Operator.Cast)
        {
            return $"cast<{operandType}, {type}>({Expression(operandType, depth - 1)})";
        }

        if (options.Ranges && chosen.Folds() && random.OneIn(3) && Range(chosen, operandType, depth) is { } range)
        {
            return range;
        }

        // A negated literal is one literal, which an unsigned type cannot hold.
        var first = Expression(operandType, depth - 1, anchored || chosen.IsComparison() || chosen == Operator.Negate);
        return chosen switch
        {
            Operator.If => chosen.Write(Expression(ScalarType.Bool, depth - 1), first, Expression(type, depth - 1)),
            _ when chosen.Shifts() => chosen.Write(first, Expression(TypeFor(chosen, type), depth - 1, anchored: true)),
            _ when chosen.Arity() == 2 => chosen.Write(first, Expression(operandType, depth - 1)),
            _ => chosen.Write(first),
        };
    }

    private ScalarType TypeFor(Operator op, ScalarType otherwise) =>
        types.Where(type => op.Takes(type)).ToList() is [_, ..] fitting ? random.Pick(fitting) : otherwise;

    private string Literal(ScalarType type, bool anchored)
    {
        var text = OperatorSyntax.Write(
            options.EdgeLiterals ? RandomValues.Any(random, type, nonFinite: false) : RandomValues.Small(random, type)
        );
        if (!anchored || type == ScalarType.Bool)
        {
            return text;
        }

        lines.Add($"constant k{constants}: {type} := {text}");
        return $"k{constants++}";
    }

    private string Read(ScalarType type, int depth)
    {
        if (PickLeaf(leaf => leaf.Type == type && Farthest(leaf) >= -options.MaxPast) is not { } leaf)
        {
            return null;
        }

        var offset = Farthest(leaf) >= 0 && random.OneIn(2) ? 0 : random.Next(-options.MaxPast, Farthest(leaf) + 1);
        if (offset == 0)
        {
            return leaf.Stream + leaf.Path;
        }

        var fallback = Tuple(
            leaves
                .Where(other => other.Stream == leaf.Stream)
                .Select(other => other == leaf ? Default(type, depth) : Literal(other.Type, anchored: false))
        );
        return random.OneIn(4)
            ? $"{leaf.Stream}.offset(by: {offset}).defaults(to: {fallback}){leaf.Path}"
            : $"{leaf.Stream}[{offset}, {fallback}]{leaf.Path}";
    }

    private string Range(Operator op, ScalarType type, int depth)
    {
        if (PickLeaf(leaf => leaf.Type == type && leaf.Path == "" && Farthest(leaf) > -options.MaxPast) is not { } leaf)
        {
            return null;
        }

        var to = Farthest(leaf) >= 0 && options.MaxPast > 0 && random.OneIn(3) ? 0 : random.Next(1 - options.MaxPast, Farthest(leaf) + 1);
        return $"{leaf.Stream}[{random.Next(-options.MaxPast, to)}..{to}, {Default(type, depth)}, {op.Symbol()}]";
    }

    private string Default(ScalarType type, int depth) =>
        depth < 0 || random.OneIn(2) ? Literal(type, anchored: false) : Expression(type, depth - 1);

    private Leaf PickLeaf(Predicate<Leaf> fits) => leaves.FindAll(fits) is [_, ..] found ? random.Pick(found) : null;

    private int Farthest(Leaf leaf) => Math.Min(options.MaxFuture, reader.Level - leaf.Level - (leaf.Number < reader.Number ? 0 : 1));

    private sealed record Leaf(string Stream, string Path, ScalarType Type, int Level, int Number);
}
