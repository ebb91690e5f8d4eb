using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Encodings;

/// <summary>
/// The terms of a specification's signals at positions of one trace, built as they are asked for.
/// Definitions are stated whether or not their position exists: they only name values, and nothing reads
/// a missing position. So every real trace is a model, and that is all that proofs rest on.
/// </summary>
internal sealed class Unrolling
{
    private const int LongestUnnamedSum = 300;

    private readonly Dictionary<(Signal, int), SmtTerm> signals = [];
    private readonly Func<Signal, int, bool> isDefined;
    private readonly DemandOrder order;
    private readonly ExprEncoder encoder;
    private readonly CancellationToken cancellation;

    /// <param name="problem">What is unrolled.</param>
    /// <param name="positions">Says which positions exist.</param>
    /// <param name="isDefined">Where an output equals its definition; elsewhere it is free.</param>
    /// <param name="cancellation">Stops the building of a large script.</param>
    public Unrolling(Problem problem, Func<Script, Positions> positions, Func<Signal, int, bool> isDefined, CancellationToken cancellation)
    {
        Problem = problem;
        Theory = problem.NewTheory();
        Positions = positions(Script);
        this.isDefined = isDefined;
        this.cancellation = cancellation;
        encoder = new ExprEncoder(this);
        order = new DemandOrder(IsPending, Define);
    }

    public Problem Problem { get; }

    public Theory Theory { get; }

    public Positions Positions { get; }

    public Script Script => Theory.Script;

    /// <summary>Whether definitions come with the bounds that they imply. The simplex finds those only by trying every branch.</summary>
    public bool StatesBounds { get; init; } = true;

    /// <summary>Whether free values lack the bounds that only a type or a counter gives them.</summary>
    public bool DropsWideBounds { get; init; }

    /// <summary>The formula that conditions hold at a position, if it exists.</summary>
    public string Holds(IEnumerable<Expr> conditions, int position) =>
        Smt.Implies(Positions.Exists(position), Smt.And([.. conditions.Select(condition => Encode(condition, position).Text)]));

    /// <summary>A signal's term at a position that may exist.</summary>
    public SmtTerm At(Signal signal, int position)
    {
        if (HasDefinitionAt(signal, position))
        {
            order.Require(signal, position);
        }
        else if (!signals.ContainsKey((signal, position)))
        {
            signals[(signal, position)] = Free(signal, position);
        }

        return signals[(signal, position)];
    }

    /// <summary>A signal's term, if anything has asked for it.</summary>
    public SmtTerm? Find(Signal signal, int position) => signals.GetValueOrDefault((signal, position));

    public Value Decode(SExpr value, ScalarType type) => type == ScalarType.Bool ? Value.Bool(value.IsTrue) : Theory.Decode(value, type);

    public SmtTerm Encode(Expr expr, int position) => expr.Accept(encoder, position);

    // Users' names go into scripts only if they are made of characters that SMT-LIB allows in a symbol.
    private static string NameOf(Signal signal, int position)
    {
        var name = signal.Name.Replace('[', '.').Replace("]", "", StringComparison.Ordinal);
        var isPlain = name.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '.');
        return FormattableString.Invariant($"{(isPlain ? name : $"s${signal.Index}")}@{position}");
    }

    // The simplex is quadratic in a chain of equations, and Z3 flattens nested sums for nothing.
    private static bool IsShortSum(string term) =>
        term.Length < LongestUnnamedSum && term is ['(', '+' or '-', ..] && !term.Contains("(ite", StringComparison.Ordinal);

    // A window's result is known by its description, so its machinery is left out.
    private bool HasDefinitionAt(Signal signal, int position) =>
        signal.Definition is not null && signal.Stream.Origin?.Role != HiddenRole.WindowPart && isDefined(signal, position);

    private bool IsPending(Signal signal, int position) =>
        position >= Positions.Earliest
        && position <= Positions.Latest
        && HasDefinitionAt(signal, position)
        && !signals.ContainsKey((signal, position));

    private SmtTerm Free(Signal signal, int position)
    {
        var range = Problem.RangeOf(signal);
        var variable = encoder.Variable(signal.Type, DropsWideBounds ? range.WithoutWideBounds() : range, NameOf(signal, position));
        if (signal.Definition is null && signal.Declared.Shape == TypeShape.Enum && !Problem.AnyInputs)
        {
            RequireMember(variable, signal.Declared.Members);
        }

        return variable;
    }

    // Where assumed bounds leave no member, no trace meets the assumptions, so none is ruled out.
    private void RequireMember(SmtTerm input, IReadOnlyList<EnumMember> members)
    {
        var constants = members.Select(member => Theory.Constant(new Literal(Value.Integer(input.Type, member.Value))));
        Script.Assert(Smt.Or([.. constants.Select(constant => Theory.Compare(Operator.Equal, input, constant))]));
    }

    private void Define(Signal signal, int position)
    {
        cancellation.ThrowIfCancellationRequested();
        var term = signal.Stream.Window is { } window
            ? new WindowEncoding(encoder, window, signal.Type, position).Encode()
            : Encode(signal.Definition!, position);
        if (!IsShortSum(term.Text) && !Theory.IsNumeral(term))
        {
            term = term with { Text = Script.Define(Theory.SortOf(signal.Type), term.Text, NameOf(signal, position)) };
            if (StatesBounds && Theory.IsArithmetic && term.Range.IsWithin(Interval.Modest) && !term.Range.MayBeNaN)
            {
                Script.Assert(Theory.Bounds(term.Text, term.Range, signal.Type.IsFloat()));
            }
        }

        signals[(signal, position)] = term;
    }
}
