using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>A stream, or an element of one, that random expressions may read.</summary>
/// <param name="Type">A scalar type's name, <c>Duration</c> or <c>Mode</c>.</param>
/// <param name="Number">Outputs are read in the same step by later ones only. Inputs have -1.</param>
internal sealed record RandomLeaf(string Text, string Type, int Number, RandomPacing Pacing, string Filter = null);

/// <summary>A pacing: the rows that have all or any of some inputs, and the deadlines of a period.</summary>
internal sealed record RandomPacing(string Text, string[] SureInputs, bool HasRows, Rational? Period)
{
    public static readonly RandomPacing None = new("", [], true, null);

    public bool IsPeriodic => !HasRows;

    public bool Implies(RandomPacing other) =>
        Text == other.Text
        || (other.SureInputs is [var input] && SureInputs.Contains(input))
        || (IsPeriodic && other.IsPeriodic && (Period.Value / other.Period.Value).IsInteger);
}

/// <summary>
/// Writes random well-formed files with enums, records, arrays, functions, windows and messages with values, timed or not.
/// Times are to the scale of <see cref="RandomLogs"/>.
/// </summary>
internal sealed class RandomFile
{
    private const string Preamble = """
        enum Mode { Idle, Busy, Fault = 9 }
        function latch(set: Bool, clear: Bool): Bool := set or (latch[-1, false] and !clear)
        function before(x) := x[-1, x]
        function choose(c, a, b) := if c then a else before(b)
        """;

    private static readonly (string Text, Rational Seconds)[] Periods =
    [
        ("1Hz", 1),
        ("2Hz", new(1, 2)),
        ("250ms", new(1, 4)),
        ("10Hz", new(1, 10)),
        ("3Hz", new(1, 3)),
        ("6Hz", new(1, 6)),
        ("0.7s", new(7, 10)),
    ];

    private readonly Random random;
    private readonly RandomOptions options;
    private readonly bool isTimed;
    private readonly List<string> inputs = [];
    private readonly List<RandomLeaf> leaves = [];
    private readonly List<string> lines = [];
    private readonly RandomExpressions expressions;

    private RandomFile(Random random, RandomOptions options, bool isTimed)
    {
        this.random = random;
        this.options = options;
        this.isTimed = isTimed;
        expressions = new RandomExpressions(random, options, leaves, lines, isTimed);
    }

    public static string Timed(Random random, RandomOptions options = null) =>
        new RandomFile(random, options ?? new(), isTimed: true).Write();

    public static string Synchronous(Random random, RandomOptions options = null) =>
        new RandomFile(random, options ?? new(), isTimed: false).Write();

    private string Write()
    {
        for (var count = random.Next(1, options.MaxInputs + 1); inputs.Count < count; )
        {
            AddInput($"i{inputs.Count}");
        }

        var outputs = Enumerable.Range(0, random.Next(1, options.MaxOutputs + 1)).Select(DeclareOutput).ToList();
        outputs.ForEach(define => define());
        AddConditions(0, options.MaxTriggers, () => random.OneIn(4) ? "trigger_once" : "trigger");
        AddConditions(0, options.MaxAssumptions, () => random.Pick(["assume <a>", "assume <b>", "assume <a, b>", "assume"]));
        AddConditions(options.MinAssertions, options.MaxAssertions, () => random.OneIn(4) ? "assert <b>" : "assert <a>");
        var shuffled = lines.ToArray();
        random.Shuffle(shuffled);
        return $"{(isTimed ? "import time\n" : "")}{Preamble}\n{string.Join('\n', shuffled)}\n";
    }

    private void AddInput(string name)
    {
        var pacing = isTimed ? new RandomPacing($"@{name}", [name], true, null) : RandomPacing.None;
        var type = expressions.AnyType();
        var (declared, parts) = (options.Tuples ? random.Next(8) : -1) switch
        {
            0 => ($"{type}[3]", new[] { ("[0]", type), ("[1]", type), (".2", type) }),
            1 => ($"{{ value: {type}, ok: Bool }}", [(".value", type), (".ok", "Bool")]),
            2 => ($"R{name}", [(".pair[0]", type), (".pair[1]", type), (".mode", "Mode")]),
            _ => (type, [("", type)]),
        };
        lines.Add($"input {name}: {declared}");
        lines.AddRange(declared == $"R{name}" ? [$"type R{name} {{ pair: {type}[2], mode: Mode }}"] : []);
        inputs.Add(name);
        foreach (var (path, leafType) in parts)
        {
            leaves.Add(new RandomLeaf(name + path, leafType, -1, pacing));
        }
    }

    // All outputs are declared before any is defined, since each may read the past of the others.
    private Action DeclareOutput(int number)
    {
        var pacing = AnyPacing();
        var type = expressions.AnyType();
        var reader = new RandomLeaf($"o{number}", type, number, pacing);
        if (isTimed && random.OneIn(4))
        {
            reader = reader with { Filter = random.OneIn(2) ? SharedFilter(pacing) : null };
            reader = reader with { Filter = reader.Filter ?? expressions.Write(reader with { Type = "Bool" }, 1, readsPast: false) };
        }

        var (declared, paths) = (options.Tuples ? random.Next(8) : -1) switch
        {
            0 => ($"{type}[2]", new[] { "[0]", "[1]" }),
            1 => ($"{{ a: {type}, b: {type} }}", [".a", ".b"]),
            _ => (type, [""]),
        };
        leaves.AddRange(paths.Select(path => reader with { Text = reader.Text + path }));
        return () => lines.Add($"output {reader.Text}: {declared} {Clauses(reader, paths)}");
    }

    private string SharedFilter(RandomPacing pacing) =>
        leaves.Find(leaf => leaf.Filter is not null && leaf.Pacing.Text == pacing.Text)?.Filter;

    private string Clauses(RandomLeaf reader, string[] paths)
    {
        string Value(RandomLeaf where) => expressions.Write(where, options.MaxDepth);
        string Body(RandomLeaf where) =>
            paths[0] switch
            {
                "[0]" when random.OneIn(2) => $"[if k = 0 then {Value(where)} else {Value(where)} for k in 0..1]",
                "[0]" => $"[{Value(where)}, {Value(where)}]",
                ".a" => $"{{ a: {Value(where)}, b: {Value(where)} }}",
                _ => Value(where),
            };

        var pacing = reader.Pacing.Text;
        if (reader.Filter is not null)
        {
            return random.OneIn(3)
                ? $"{pacing} filter {reader.Filter} := {Body(reader)}"
                : $"eval {pacing} when {reader.Filter} with {Body(reader)}";
        }

        return isTimed && random.OneIn(6)
            ? $"eval {pacing} when {expressions.Write(reader with { Type = "Bool" }, 1, readsPast: false)} with {Body(reader)} eval {pacing} with {Body(reader)}"
            : $"{pacing} := {Body(reader)}";
    }

    private void AddConditions(int least, int most, Func<string> keyword)
    {
        for (var count = random.Next(least, most + 1); count > 0; count--)
        {
            var reader = new RandomLeaf("", "Bool", int.MaxValue, AnyPacing());
            var value = () => expressions.Write(reader with { Type = expressions.AnyType() }, 1);
            var message = random.Next(4) switch
            {
                0 => $" $\"{{{{now}}}} {{{value()}}} and {{{value()}}}\"",
                1 => " \"plain {text}\"",
                _ => "",
            };
            lines.Add($"{keyword()} {reader.Pacing.Text} ({expressions.Write(reader, options.MaxDepth)}){message}");
        }
    }

    private RandomPacing AnyPacing()
    {
        if (!isTimed)
        {
            return RandomPacing.None;
        }

        var first = random.Pick(inputs);
        var second = random.Pick(inputs);
        var (period, seconds) = random.Pick(Periods);
        return random.Next(10) switch
        {
            0 => new RandomPacing("@true", [], true, null),
            1 when first != second => new RandomPacing($"@({first} and {second})", [first, second], true, null),
            2 => new RandomPacing($"@({first} or {second})", [], true, null),
            3 => new RandomPacing($"@({first} or {period})", [], true, seconds),
            4 or 5 => new RandomPacing($"@{first}", [first], true, null),
            _ => new RandomPacing($"@{period}", [], false, seconds),
        };
    }
}
