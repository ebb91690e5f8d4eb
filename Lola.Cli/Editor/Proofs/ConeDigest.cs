using System.Security.Cryptography;
using System.Text;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Proofs;

/// <summary>
/// Describes all that one verdict depends on. It reads the kernel and not the text, where a type can be decided by a distant use,
/// and a constant by another file. Signals are numbered as they are met, so that nothing outside the cone shows.
/// </summary>
internal sealed class ConeDigest : IExprVisitor<string>
{
    private readonly StringBuilder meaning = new();
    private readonly Dictionary<Expr, int> nodeNumbers = [];
    private readonly Dictionary<Signal, int> signalNumbers = [];
    private readonly Queue<Signal> pending = [];

    public ConeDigest(Specification specification, ConditionDeclaration subject)
    {
        var id = Claim.IdOf(subject);
        Add($"{subject is Cover} {id}");
        var checks = specification.Checks.Where(check => check.Serves(id) && (check.IsAssumption || subject is Check));
        foreach (var condition in checks.Concat<ConditionDeclaration>(subject is Cover ? [subject] : []))
        {
            AddCondition(condition);
        }

        // Every period and every input makes steps, whether the cone reads it or not.
        if (specification.Timing is { } timing)
        {
            Add($"timed {Number(timing.Now)} {Number(timing.IsRow)} {string.Join(' ', specification.InputSignals.Select(Number))}");
            Add(string.Join(' ', timing.Periods.Select(clock => $"{Exactly(clock.Period.Length)}:{Number(clock.Due)}")));
        }

        while (pending.TryDequeue(out var signal))
        {
            AddSignal(signal);
        }

        Hash = HashOf(meaning.ToString());
    }

    /// <summary>Equal for two cones only if they have the same verdict.</summary>
    public string Hash { get; }

    /// <summary>The spans of its conditions and expressions. Those of two cones with one hash correspond one by one.</summary>
    public List<SourceSpan> Places { get; } = [];

    /// <summary>Its names and messages, which change what is said of a verdict, but not the verdict.</summary>
    public List<string?> Labels { get; } = [];

    public static string HashOf(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    string IExprVisitor<string>.Visit(Literal literal) => $"literal {literal.Value.Bits} {Exactly(literal.Exact)}";

    string IExprVisitor<string>.Visit(Operation operation) => $"operation {operation.Operator}";

    string IExprVisitor<string>.Visit(Access access) => $"access {Target(access)}";

    string IExprVisitor<string>.Visit(Fold fold) => $"fold {Target(fold)} {fold.Operator}";

    string IExprVisitor<string>.Visit(Recall recall) => $"recall {Target(recall)}";

    string IExprVisitor<string>.Visit(Rank rank) => $"rank {Target(rank)}";

    private static string Exactly(Rational number) => $"{number.Numerator}/{number.Denominator}";

    private string Target(Read read) => $"{Number(read.Signal)} {read.From} {read.To}";

    private void Add(string line) => meaning.Append(line).Append('\n');

    private void AddCondition(ConditionDeclaration condition)
    {
        var roots = string.Join(' ', condition.Expressions.Select(Number));
        Add($"condition {condition is Check { IsAssumption: true }} {Number(condition.Clock)} {roots}");
        AddSilencers(condition);
        Places.Add(condition.Span);
        Labels.Add(condition.Message);
    }

    private void AddSignal(Signal signal)
    {
        var stream = signal.Stream;
        var members = string.Join(' ', signal.Declared.Members.Select(member => member.Value));
        Add($"signal {signal.Type} {signal.Declared.Shape} ({members}) {stream.Origin?.Role}");
        Add($"computed {Number(signal.Clock)} {Number(signal.Definition)}");
        if (stream.Window is { } window)
        {
            Add($"window {window.Function} {window.Percent} {window.Duration} {window.Length} {Number(window.Target)}");
        }

        AddSilencers(stream.Origin?.Owner ?? stream);
        Labels.Add(stream.IsHidden ? null : $"{signal.Name} {signal.Declared.Name} {string.Join(' ', signal.Declared.Members)}");
    }

    // A warning that a comment has silenced is not in the result, and must come back when the comment goes.
    private void AddSilencers(Declaration declaration)
    {
        if (declaration.Comment.Contains("nowarn", StringComparison.OrdinalIgnoreCase))
        {
            Add($"comment {HashOf(declaration.Comment)}");
        }
    }

    private int Number(Signal? signal)
    {
        if (signal is null)
        {
            return -1;
        }

        if (signalNumbers.TryAdd(signal, signalNumbers.Count))
        {
            pending.Enqueue(signal);
        }

        return signalNumbers[signal];
    }

    private int Number(Expr? expr)
    {
        if (expr is null)
        {
            return -1;
        }

        if (!nodeNumbers.TryGetValue(expr, out var number))
        {
            Add($"{expr.Accept(this)} {expr.Type} ({string.Join(' ', expr.Children.Select(Number))})");
            nodeNumbers[expr] = number = nodeNumbers.Count;
            Places.Add(expr.Span);
        }

        return number;
    }
}
