using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>Writes the expressions of a <see cref="RandomFile"/>. Each fixes its own type.</summary>
internal sealed class RandomExpressions(Random random, RandomOptions options, List<RandomLeaf> leaves, List<string> lines, bool isTimed)
{
    private static readonly string[] Durations = ["100ms", "250ms", "500ms", "1s", "1500ms", "2s", "2.3s", "5s"];

    // Few types in one file make its streams meet.
    private readonly string[] types =
    [
        "Bool",
        .. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Pick(options.Types).ToString()),
        .. random.OneIn(3) ? [random.Pick(["Duration", "Mode"])] : Array.Empty<string>(),
    ];

    private RandomLeaf reader;
    private bool readsPast;

    public string AnyType() => random.Pick(types);

    /// <param name="where">The reader, and the type that is wanted.</param>
    /// <param name="readsPast">False for a filter, which others repeat where its local streams would have another past.</param>
    public string Write(RandomLeaf where, int depth, bool readsPast = true)
    {
        reader = where;
        this.readsPast = readsPast;
        return Expression(where.Type, depth);
    }

    private static ScalarType? ScalarOf(string type) => Enum.TryParse<ScalarType>(type, out var scalar) ? scalar : null;

    private static bool IsQuantity(string type) => type is not ("Bool" or "Mode");

    private string Expression(string type, int depth)
    {
        var written = (depth <= 0 ? 0 : random.Next(10)) switch
        {
            < 3 => Read(type, depth),
            < 5 => Window(type, depth),
            < 7 => Form(type, depth - 1),
            _ => Operation(type, depth - 1),
        };
        return written ?? Read(type, depth) ?? Constant(type);
    }

    private string Constant(string type)
    {
        if (ScalarOf(type) is not { } scalar)
        {
            return type == "Mode" ? $"Mode.{random.Pick(["Idle", "Busy", "Fault"])}" : random.Pick([.. Durations, "0s"]);
        }

        var value = options.EdgeLiterals ? RandomValues.Any(random, scalar, nonFinite: false) : RandomValues.Small(random, scalar);
        var name = $"k{lines.Count}";
        lines.Add($"const {name}: {type} := {OperatorSyntax.Write(value)}");
        return name;
    }

    private string Default(string type, int depth) => depth <= 0 || random.OneIn(2) ? Constant(type) : Expression(type, depth - 1);

    private string Operation(string type, int depth)
    {
        var other = AnyType();
        if (type == "Bool" && random.OneIn(2))
        {
            var comparison = other == "Bool" ? random.Pick(["=", "!="]) : random.Pick(["=", "!=", "<", "<=", ">", ">="]);
            return $"({Expression(other, depth)} {comparison} {Expression(other, depth)})";
        }

        if (ScalarOf(type) is not { } scalar)
        {
            return type == "Mode"
                ? null
                : random.Pick([$"({Expression(type, depth)} - {Expression(type, depth)})", $"(2 * {Expression(type, depth)})"]);
        }

        if (options.Operators.Where(op => op != Operator.If && !op.IsComparison() && op.Takes(scalar)).ToList() is not [_, ..] choices)
        {
            return null;
        }

        var chosen = random.Pick(choices);
        if (chosen == Operator.Cast)
        {
            var source = other == "Bool" ? type : other;
            return $"cast<{type}>({(source == "Duration" ? $"seconds({Expression(source, depth)})" : Expression(source, depth))})";
        }

        return chosen.Write([.. Enumerable.Range(0, chosen.Arity()).Select(_ => Expression(type, depth))]);
    }

    private string Form(string type, int depth)
    {
        string Same() => Expression(type, depth);
        string Condition() => Expression("Bool", depth);

        return random.Next(readsPast ? 10 : 4) switch
        {
            0 => $"(if {Condition()} then {Same()} else {Same()})",
            1 => $"(match {Expression("Mode", depth)} {{ Mode.Fault => {Same()}, Mode.Idle | Mode.Busy => {Same()} }})",
            2 when type == "Bool" => $"{random.Pick(["any", "all"])}([{Same()}, {Same()}, {Same()}])",
            2 when IsQuantity(type) => $"{random.Pick(["sum", "min", "max"])}([e for e in [{Same()}, {Same()}]])",
            3 when IsQuantity(type) => $"clamp({Same()}, {Same()}, {Same()})",
            4 => $"(if {Condition()} then {Same()} else {Same()})[-{random.Next(1, options.MaxPast + 1)}, {Default(type, depth)}]",
            5 => $"choose({Condition()}, {Same()}, {Same()})",
            6 when type == "Bool" => $"{random.Pick(["latch", "since"])}({Same()}, {Same()})",
            7 when type == "Bool" => $"{random.Pick(["rising", "falling", "once", "always"])}({Same()})",
            8 when type == "Bool" => $"held({Same()}, {(isTimed && random.OneIn(2) ? random.Pick(Durations) : random.Next(1, 4))})",
            9 when type == "Bool" => $"changed({Expression(AnyType(), depth)})",
            _ => null,
        };
    }

    private bool IsSure(RandomLeaf leaf) =>
        reader.Pacing.Implies(leaf.Pacing)
        && (leaf.Filter is null || (readsPast && leaf.Filter == reader.Filter && leaf.Pacing.Text == reader.Pacing.Text));

    private bool IsEarlier(RandomLeaf leaf) => leaf.Number < reader.Number;

    // A later stream can be sampled too, if the two never share a step.
    private bool CanSample(RandomLeaf leaf) =>
        isTimed
        && (
            IsEarlier(leaf)
            || (leaf.Pacing.IsPeriodic && reader.Pacing.Period is null)
            || (reader.Pacing.IsPeriodic && leaf.Pacing.Period is null)
        );

    private RandomLeaf Pick(Predicate<RandomLeaf> fits) => leaves.FindAll(fits) is [_, ..] found ? random.Pick(found) : null;

    private string Read(string type, int depth)
    {
        if (random.OneIn(2) && Sample(type, depth) is { } sample)
        {
            return sample;
        }

        if (Pick(leaf => leaf.Type == type && IsSure(leaf)) is not { } leaf)
        {
            return Sample(type, depth);
        }

        var latest = IsEarlier(leaf) ? 0 : -1;
        var earliest = -random.Next(1, options.MaxPast + 1);
        return random.Next(6) switch
        {
            0 when options.Ranges && earliest < latest && type != "Mode" =>
                $"{leaf.Text}[{earliest}..{latest}, {Default(type, depth)}, {FoldOf(type)}]",
            1 when !isTimed && leaf.Number < 0 && options.MaxFuture > 0 =>
                $"{leaf.Text}[{random.Next(1, options.MaxFuture + 1)}, {Default(type, depth)}]",
            > 2 when IsEarlier(leaf) => leaf.Text,
            _ => $"{leaf.Text}.offset(by: {earliest}).defaults(to: {Default(type, depth)})",
        };
    }

    private string FoldOf(string type) => type == "Bool" ? random.Pick(["and", "or", "="]) : random.Pick(["+", "min", "max"]);

    private string Sample(string type, int depth)
    {
        if (type is "Bool" or "Duration" && random.OneIn(2) && Pick(CanSample) is { } any)
        {
            var age = random.OneIn(4) ? "now()" : $"{any.Text}.age()";
            return type == "Duration" ? age : random.Pick([$"{any.Text}.is_fresh()", $"({age} > {random.Pick(Durations)})"]);
        }

        return Pick(leaf => leaf.Type == type && CanSample(leaf)) is { } leaf
            ? $"{leaf.Text}.{(random.OneIn(3) ? "get" : "hold")}(or: {Default(type, depth)})"
            : null;
    }

    private string Window(string type, int depth)
    {
        if (!options.Windows)
        {
            return null;
        }

        var isDiscrete = !isTimed || random.OneIn(4) || (!reader.Pacing.IsPeriodic && type != "Bool");
        var functions = FunctionsOf(type, isDiscrete);
        var function = random.Pick(functions);
        var needsBound = !isDiscrete && function is "median" or "pctl0" or "pctl30" or "pctl95" or "pctl100";
        bool Fits(RandomLeaf leaf) =>
            (function == "count" || leaf.Type == type)
            && (isDiscrete ? IsSure(leaf) && IsEarlier(leaf) : CanSample(leaf))
            && (!needsBound || leaf.Pacing.IsPeriodic);

        if (Pick(Fits) is not { } leaf)
        {
            return null;
        }

        var over = random.OneIn(5) ? "over_exactly" : "over";
        var extent = isDiscrete ? $"{over}_discrete: {random.Pick([1, 2, 3, 4, 5, 8, 65, 70])}" : $"{over}: {random.Pick(Durations)}";
        var window = $"{leaf.Text}.aggregate({extent}, using: {function})";
        return function == "count" ? $"cast<{type}>({window}.defaults(to: 7))" : $"{window}.defaults(to: {Default(type, depth)})";
    }

    private string[] FunctionsOf(string type, bool isDiscrete)
    {
        if (!IsQuantity(type))
        {
            string[] last = isDiscrete || reader.Pacing.IsPeriodic ? ["last"] : [];
            return type == "Bool" ? ["exists", "forall", .. last] : last;
        }

        string[] counting = type == "Duration" ? [] : ["count"];
        string[] onFloats = isTimed ? ["var", "sd", "integral"] : ["var", "sd"];
        var percentile = random.Pick(["median", "pctl0", "pctl30", "pctl95", "pctl100"]);
        return ["sum", "avg", "min", "max", "last", percentile, .. counting, .. ScalarOf(type)?.IsFloat() == true ? onFloats : []];
    }
}
