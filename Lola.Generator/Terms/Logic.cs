using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>
/// Decides where Bools branch. Comparisons of measurements seldom change their outcome, so a branch on them is nearly free.
/// Bool inputs may change at random, so a term made of those alone gets a twin: the same value as 0 or 1, by arithmetic.
/// </summary>
internal sealed class Logic(TermFactory terms)
{
    public const ScalarType BitType = ScalarType.UInt32;

    private static readonly Form IsSet = new("{0} != 0", Precedence.Comparison, Precedence.Additive),
        IsClear = IsSet with { Template = "{0} == 0" };

    private readonly Dictionary<Term, Term> twins = [];
    private readonly Dictionary<Term, Term> opposites = [];

    public void Forget()
    {
        twins.Clear();
        opposites.Clear();
    }

    public bool HasTwin(Term term) => twins.ContainsKey(term) || term is { Constant: not null, Type: ScalarType.Bool };

    /// <summary>A Bool as 0 or 1.</summary>
    public Term ToBit(Term term) =>
        term.Constant is { } value ? terms.Constant(Value.Integer(BitType, value.Bits))
        : twins.TryGetValue(term, out var twin) ? twin
        : terms.Of(terms.Helpers.Bit, BitType, term);

    public Term FromBit(Term bit) =>
        bit.Constant is { } value ? terms.Bool(value.AsBool) : Pair(terms.Of(IsSet, ScalarType.Bool, bit), bit);

    /// <summary>Marks a Bool that cannot fault as one not to branch on.</summary>
    public Term Unpredictable(Term term) => Pair(term, ToBit(term));

    /// <summary>The same, for a variable or an element of a ring.</summary>
    public Term UnpredictableStored(Term term) =>
        twins.ContainsKey(term) ? term : Pair(term, terms.Of(terms.Helpers.StoredBit, BitType, term));

    /// <summary>The same, for a variable whose byte is known to be 0 or 1.</summary>
    public void MarkScanned(Term term) => Pair(term, terms.Of(terms.Helpers.ScannedBit, BitType, term));

    public Term Not(Term a)
    {
        if (a.Constant is { } value)
        {
            return terms.Bool(!value.AsBool);
        }

        if (!opposites.TryGetValue(a, out var opposite))
        {
            opposite = a switch
            {
                { Form.Template: "{0} && {1}" } when IsNegative(a) => Connect(Operator.Or, Not(a.Operands[0]), Not(a.Operands[1])),
                { Form.Template: "{0} == {1}" } => terms.Plain(Operator.NotEqual, ScalarType.Bool, [.. a.Operands]),
                _ => a.Form == IsSet ? terms.Of(IsClear, ScalarType.Bool, a.Operands[0]) : terms.Plain(Operator.Not, ScalarType.Bool, a),
            };
            (opposites[a], opposites[opposite]) = (opposite, a);
            if (HasTwin(a))
            {
                Pair(opposite, terms.Apply(Operator.BitXor, ToBit(a), ToBit(terms.Bool(true))));
            }
        }

        return opposite;
    }

    /// <summary>A binary operator on Bools. Twins cannot fault, so evaluating both cannot be observed.</summary>
    public Term Connect(Operator op, Term a, Term b)
    {
        var (isLazy, decisive) = (op is Operator.And or Operator.Or, op == Operator.Or);
        if (isLazy && a.Constant is { } left)
        {
            return left.AsBool == decisive ? a : b;
        }

        if (isLazy && b.Constant is { } right && (right.AsBool != decisive || !a.MayFault))
        {
            return right.AsBool == decisive ? b : a;
        }

        return !HasTwin(a) || !HasTwin(b)
            ? terms.Plain(op, ScalarType.Bool, a, b)
            : op switch
            {
                Operator.And or Operator.BitAnd => FromBit(Both(ToBit(a), ToBit(b))),
                Operator.Or or Operator.BitOr => FromBit(terms.Apply(Operator.BitOr, ToBit(a), ToBit(b))),
                Operator.Equal => Not(Connect(Operator.BitXor, a, b)),
                _ => FromBit(terms.Apply(Operator.BitXor, ToBit(a), ToBit(b))),
            };
    }

    // Twins are mostly wanted negated, for a violation.
    public Term Implies(Term a, Term b) =>
        HasTwin(a) && HasTwin(b) ? Not(Connect(Operator.And, a, Not(b))) : Connect(Operator.Or, Not(a), b);

    public Term If(Term condition, Term a, Term b)
    {
        if (condition.Constant is { } value)
        {
            return value.AsBool ? a : b;
        }

        if (a.Type == ScalarType.Bool && (a.Constant ?? b.Constant) is { } arm)
        {
            var (reachesArm, other) = a.Constant is null ? (Not(condition), a) : (condition, b);
            return arm.AsBool ? Connect(Operator.Or, reachesArm, other) : Connect(Operator.And, Not(reachesArm), other);
        }

        return HasTwin(condition) && HasTwin(a) && HasTwin(b) ? FromBit(Select(condition, ToBit(a), ToBit(b)))
            : HasTwin(condition) && a.Type.IsInteger() && IsCheap(a) && IsCheap(b) ? Select(condition, a, b)
            : terms.Plain(Operator.If, a.Type, condition, a, b);
    }

    private static bool IsNegative(Term term) =>
        term.Form.Template == "!{0}" || (term.Form.Template == "{0} && {1}" && term.Operands.All(IsNegative));

    // Computing this much in vain costs less than a mispredicted branch.
    private static bool IsCheap(Term term) =>
        term.IsAtom || (term.Form.Precedence == Precedence.Additive && term.Operands.All(operand => operand.IsAtom));

    // One operand that is 0 or 1 masks the other.
    private Term Both(Term a, Term b) =>
        Unmasked(b) != b ? terms.Apply(Operator.BitAnd, a, Unmasked(b)) : terms.Apply(Operator.BitAnd, Unmasked(a), b);

    /// <summary>A cheaper term with the same lowest bit.</summary>
    private Term Unmasked(Term bit) =>
        bit switch
        {
            { Form.Template: "{0} & {1}", Operands: [var word, { Constant.Bits: 1 }] } => word,
            { Form.Template: "{0} ^ {1}", Operands: [var inner, { Constant.Bits: 1 }] } => terms.Apply(Operator.BitNot, Unmasked(inner)),
            _ => bit,
        };

    private Term Select(Term condition, Term a, Term b) => terms.Of(terms.Helpers.Select(a.Type), a.Type, ToBit(condition), a, b);

    private Term Pair(Term term, Term twin)
    {
        twins[term] = twin;
        return term;
    }
}
