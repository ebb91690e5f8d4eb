using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>
/// Decides where Bools branch. Comparisons of measurements seldom change their outcome, so a branch on them is nearly free.
/// Bool inputs may change at random, so a term made of those alone gets a bit form: the same value as 0 or 1, by arithmetic.
/// </summary>
internal sealed class Logic(TermFactory terms)
{
    public const ScalarType BitType = ScalarType.UInt32;

    private static readonly Form IsSet = new("{0} != 0", Tightness.Comparison, Tightness.Additive);
    private static readonly Form IsClear = IsSet with { Template = "{0} == 0" };

    private readonly Dictionary<Term, Term> bitForms = [];
    private readonly Dictionary<Term, Term> opposites = [];

    public void Forget()
    {
        bitForms.Clear();
        opposites.Clear();
    }

    public bool HasBitForm(Term term) => bitForms.ContainsKey(term) || term is { Constant: not null, Type: ScalarType.Bool };

    /// <summary>A Bool as 0 or 1.</summary>
    public Term ToBit(Term term)
    {
        if (term.Constant is { } value)
        {
            return terms.Constant(Value.Integer(BitType, value.Bits));
        }

        return bitForms.TryGetValue(term, out var bit) ? bit : terms.Of(terms.Helpers.Bit, BitType, term);
    }

    public Term FromBit(Term bit) =>
        bit.Constant is { } value ? terms.Bool(value.AsBool) : Pair(terms.Of(IsSet, ScalarType.Bool, bit), bit);

    /// <summary>Marks a Bool that cannot fault as one not to branch on.</summary>
    public Term Unpredictable(Term term) => Pair(term, ToBit(term));

    /// <summary>The same, for a variable or an element of a ring. C#'s own operators go wrong on a byte that is neither 0 nor 1.</summary>
    public Term UnpredictableStored(Term term) =>
        FromBit(bitForms.TryGetValue(term, out var bit) ? bit : terms.Of(terms.Helpers.StoredBit, BitType, term));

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
                { Operator: Operator.And } when IsNegative(a) => Connect(Operator.Or, Not(a.Operands[0]), Not(a.Operands[1])),
                { Operator: Operator.Equal } => terms.Plain(Operator.NotEqual, ScalarType.Bool, [.. a.Operands]),
                _ when ReferenceEquals(a.Form, IsSet) => terms.Of(IsClear, ScalarType.Bool, a.Operands[0]),
                _ => terms.Plain(Operator.Not, ScalarType.Bool, a),
            };
            opposites[a] = opposite;
            opposites[opposite] = a;
            if (HasBitForm(a))
            {
                Pair(opposite, terms.Apply(Operator.BitXor, ToBit(a), ToBit(terms.Bool(true))));
            }
        }

        return opposite;
    }

    /// <summary>A binary operator on Bools. Bit forms cannot fault, so evaluating both cannot be observed.</summary>
    public Term Connect(Operator op, Term a, Term b)
    {
        var isLazy = op.Facts().IsLazy;
        var decisive = op == Operator.Or;
        if (isLazy && a.Constant is { } left)
        {
            return left.AsBool == decisive ? a : b;
        }

        if (isLazy && b.Constant is { } right && (right.AsBool != decisive || !a.MayFault))
        {
            return right.AsBool == decisive ? b : a;
        }

        return HasBitForm(a) && HasBitForm(b) ? ConnectBits(op, a, b) : terms.Plain(op, ScalarType.Bool, a, b);
    }

    // Bit forms are mostly wanted negated, for a violation.
    public Term Implies(Term a, Term b) =>
        HasBitForm(a) && HasBitForm(b) ? Not(Connect(Operator.And, a, Not(b))) : Connect(Operator.Or, Not(a), b);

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

        if (HasBitForm(condition) && HasBitForm(a) && HasBitForm(b))
        {
            return FromBit(Select(condition, ToBit(a), ToBit(b)));
        }

        var avoidsBranch = HasBitForm(condition) && a.Type.IsInteger() && IsCheap(a) && IsCheap(b);
        return avoidsBranch ? Select(condition, a, b) : terms.Plain(Operator.If, a.Type, condition, a, b);
    }

    private static bool IsNegative(Term term) =>
        term.Operator == Operator.Not || (term.Operator == Operator.And && term.Operands.All(IsNegative));

    // Computing this much in vain costs less than a mispredicted branch.
    private static bool IsCheap(Term term) =>
        term.IsAtom || (term.Form.Tightness == Tightness.Additive && term.Operands.All(operand => operand.IsAtom));

    // An operator that is not listed keeps its own C#, which is always right.
    private Term ConnectBits(Operator op, Term a, Term b) =>
        op switch
        {
            Operator.And or Operator.BitAnd => FromBit(Both(ToBit(a), ToBit(b))),
            Operator.Or or Operator.BitOr => FromBit(terms.Apply(Operator.BitOr, ToBit(a), ToBit(b))),
            Operator.NotEqual or Operator.BitXor => FromBit(terms.Apply(Operator.BitXor, ToBit(a), ToBit(b))),
            Operator.Equal => Not(ConnectBits(Operator.BitXor, a, b)),
            _ => terms.Plain(op, ScalarType.Bool, a, b),
        };

    // One operand that is 0 or 1 masks the other.
    private Term Both(Term a, Term b) =>
        Unmasked(b) != b ? terms.Apply(Operator.BitAnd, a, Unmasked(b)) : terms.Apply(Operator.BitAnd, Unmasked(a), b);

    /// <summary>A cheaper term with the same lowest bit.</summary>
    private Term Unmasked(Term bit) =>
        bit switch
        {
            { Operator: Operator.BitAnd, Operands: [var word, { Constant.Bits: 1 }] } => word,
            { Operator: Operator.BitXor, Operands: [var inner, { Constant.Bits: 1 }] } => terms.Apply(Operator.BitNot, Unmasked(inner)),
            _ => bit,
        };

    private Term Select(Term condition, Term a, Term b) => terms.Of(terms.Helpers.Select(a.Type), a.Type, ToBit(condition), a, b);

    private Term Pair(Term term, Term bit)
    {
        bitForms[term] = bit;
        return term;
    }
}
