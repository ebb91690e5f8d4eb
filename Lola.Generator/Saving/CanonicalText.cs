using System.Globalization;
using Lola.Core.Kernel;
using Lola.Generator.Steps;

namespace Lola.Generator.Saving;

/// <summary>
/// Walks what a monitor computes in an order that depends on neither the layout of the file nor the names and order of hidden streams,
/// and hashes it. Every word that goes into the hash is part of the format in docs/saved-state.md. A visit gives the word for one node.
/// </summary>
internal sealed class CanonicalText : IExprVisitor<string>
{
    private readonly List<Signal> signals = [];
    private readonly List<Declaration> readers = [];
    private readonly Dictionary<Signal, int> numbers = [];
    private readonly Dictionary<Ranking, int> rankings = [];
    private readonly Dictionary<Signal, string> roles = [];

    public CanonicalText(MonitorPlan plan)
    {
        var specification = plan.Specification;
        AddTiming(specification.Timing);
        foreach (var stream in specification.Inputs.Concat(specification.Outputs).OrderBy(stream => stream.Name, StringComparer.Ordinal))
        {
            foreach (var (signal, leaf) in stream.Signals.Zip(stream.Type.Leaves(), (signal, leaf) => (signal, leaf)))
            {
                AddOwn(signal, leaf);
            }
        }

        foreach (var condition in plan.Flags.Sources.OfType<ConditionDeclaration>())
        {
            Add(condition is Trigger trigger ? KindOf(trigger) : KindOf((Check)condition));
            AddBody(condition, condition.Expressions);
        }

        // Describing a signal numbers those that it reads.
        for (var i = 0; i < signals.Count; i++)
        {
            var signal = signals[i];
            Add($"signal {signal.Type} {(roles.TryGetValue(signal, out var role) ? role : "hidden")}");
            AddBody(signal.Stream, signal.Definition is null ? [] : [signal.Definition]);
        }
    }

    /// <summary>The signals that the monitor computes: the user's by name, and then the hidden ones as they are first mentioned.</summary>
    public IReadOnlyList<Signal> Signals => signals;

    /// <summary>The triggers and checks in declaration order, and then the streams of <see cref="Signals"/>.</summary>
    public IEnumerable<Declaration> Readers => readers.Distinct();

    /// <summary>FNV-1a over the words' characters.</summary>
    public ulong Hash { get; private set; } = 14695981039346656037;

    public string Visit(Literal literal) => Text($"literal {literal.Value.Bits}");

    public string Visit(Operation operation) => operation.Operator.ToString();

    public string Visit(Access access) => Text($"access {Number(access.Signal)} {access.Offset}");

    public string Visit(Fold fold) => Text($"fold {Number(fold.Signal)} {fold.From} {fold.To} {fold.Operator}");

    public string Visit(Recall recall) => Text($"recall {Number(recall.Signal)} {recall.Depth}");

    public string Visit(Rank rank)
    {
        if (!rankings.TryGetValue(rank.Ranking, out var number))
        {
            number = rankings[rank.Ranking] = rankings.Count;
        }

        return Text($"rank {Number(rank.Signal)} {rank.Ranking.Capacity} {number}");
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static string KindOf(Trigger trigger) => trigger.Once ? "trigger_once" : "trigger";

    private static string KindOf(Check check) => check.IsAssumption ? "assume" : "assert";

    private void AddTiming(Timing? timing)
    {
        if (timing is null)
        {
            return;
        }

        Add("timed");
        roles[timing.Now] = "now";
        roles[timing.IsRow] = "row";
        foreach (var (period, due) in timing.Periods)
        {
            roles[due] = Text($"period {period.Whole} {period.Remainder} {period.Denominator}");
            Add(roles[due]);
        }
    }

    private void AddOwn(Signal signal, TypeLeaf leaf)
    {
        var members = leaf.Declared.Members.OrderBy(member => member.Value).Select(member => Text($" {member.Name}={member.Value}"));
        var kind = signal.Stream.IsInput ? "input" : "output";
        roles[signal] = $"{kind} {signal.Stream.Name}{leaf.Path} {leaf.Declared.Shape}{string.Concat(members)}";
        Number(signal);
    }

    private void AddBody(Declaration owner, IEnumerable<Expr> expressions)
    {
        readers.Add(owner);
        Add(owner.Clock is { } clock ? Text($"clock {Number(clock)}") : "always");
        foreach (var node in expressions.SelectMany(expr => expr.Descendants()))
        {
            Add($"{node.Accept(this)} {node.Type} {node.Children.Count}");
        }
    }

    // A stream is computed whole, so its signals are numbered together.
    private int Number(Signal signal)
    {
        foreach (var leaf in numbers.ContainsKey(signal) ? [] : signal.Stream.Signals)
        {
            numbers[leaf] = signals.Count;
            signals.Add(leaf);
        }

        return numbers[signal];
    }

    private void Add(string word)
    {
        foreach (var c in word)
        {
            Add(c);
        }

        Add('\n');
    }

    private void Add(char c) => Hash = unchecked((Hash ^ c) * 1099511628211);
}
