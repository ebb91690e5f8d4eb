using Lola.Core.Model;

namespace Lola.Generator.Terms;

/// <summary>Builds terms: folds constants, makes equal terms one, and trades branches for cheap arithmetic.</summary>
/// <param name="nameMethod">Names a method for a term that is too large for the compilers; null where none can be.</param>
internal sealed class TermFactory(Helpers helpers, Func<string>? nameMethod)
{
    /// <summary>The nodes of one method. Far larger ones the JIT compiler does not optimise.</summary>
    public const int MethodSize = 600;

    // The C# compiler gives up on deep nesting.
    private const int MethodHeight = 32;

    // Computing this much in vain costs less than a mispredicted branch.
    private const int CheapSize = 3;

    private readonly OperatorForms forms = new(helpers);
    private readonly Dictionary<(Operator, ScalarType, ScalarType, Value?), Form> knownForms = [];
    private readonly Dictionary<(string, ScalarType, Term?, Term?, Term?), Term> known = [];
    private readonly Dictionary<Value, Term> constants = [];

    public Helpers Helpers => helpers;

    public Term Constant(Value value)
    {
        if (!constants.TryGetValue(value, out var term))
        {
            var text = CSharp.Literal(value);
            var form = new Form(text, text[0] is '-' or '(' ? Precedence.Unary : Precedence.Primary) { IsLogic = value.Type == ScalarType.Bool };
            constants[value] = term = new Term(form, value.Type) { Constant = value, IsAtom = true };
        }

        return term;
    }

    public Term Bool(bool value) => Constant(Value.Bool(value));

    public Term Int64(long value) => Constant(Value.Integer(ScalarType.Int64, value));

    /// <summary>A variable that keeps one value wherever a step reads it.</summary>
    public Term Variable(string name, ScalarType type)
    {
        if (!known.TryGetValue((name, type, null, null, null), out var term))
        {
            known[(name, type, null, null, null)] = term = Term.Mutable(name, type);
        }

        return term;
    }

    public Term Of(Form form, ScalarType type, params Term[] operands)
    {
        Term? At(int index) => index < operands.Length ? operands[index] : null;
        var key = (form.Template, type, At(0), At(1), At(2));
        if (operands.Length > 3)
        {
            return Bounded(new Term(form, type, operands));
        }

        return known.TryGetValue(key, out var term) ? term : known[key] = Bounded(new Term(form, type, operands));
    }

    /// <summary>Applies an operator whose operands decide its type.</summary>
    public Term Apply(Operator op, params Term[] operands) => Apply(op, op.IsComparison() ? ScalarType.Bool : operands[op == Operator.If ? 1 : 0].Type, operands);

    public Term Apply(Operator op, ScalarType result, params Term[] operands)
    {
        var (a, b) = (operands[0], operands[Math.Min(1, operands.Length - 1)]);
        if (op != Operator.If && a.Constant is { } left && b.Constant is { } right && Constants.Apply(op, result, left, right) is { } value)
        {
            return Constant(value);
        }

        return op switch
        {
            Operator.If => If(a, b, operands[2]),
            Operator.And or Operator.Or => Connect(op, a, b),
            Operator.Implies => Connect(Operator.Or, Not(a), b),
            Operator.Not when a.Form.Template == "!{0}" => a.Operands[0],

            // C# throws on the least value.
            Operator.Divide when IsMinusOne(b) => Apply(Operator.Negate, a),
            Operator.Remainder when IsMinusOne(b) => Apply(Operator.Multiply, a, Constant(Value.Zero(result))),
            Operator.Abs when result.IsUnsigned() => a,
            Operator.Cast when result == a.Type => a,
            _ => Plain(op, result, operands),
        };
    }

    /// <summary>A binary operator that needs no helper, applied to text that needs no parentheses.</summary>
    public string Spell(Operator op, ScalarType type, string a, string b) => forms.Of(op, type, type, null).Template.Replace("{0}", a).Replace("{1}", b);

    public Term Not(Term a) => Apply(Operator.Not, a);

    public Term And(Term a, Term b) => Apply(Operator.And, a, b);

    public Term Or(Term a, Term b) => Apply(Operator.Or, a, b);

    public Term If(Term condition, Term a, Term b)
    {
        if (condition.Constant is { } value)
        {
            return value.AsBool ? a : b;
        }

        if (a.Type == ScalarType.Bool && (a.Constant ?? b.Constant) is { } arm)
        {
            var (reachesArm, other) = a.Constant is null ? (Not(condition), a) : (condition, b);
            return arm.AsBool ? Or(reachesArm, other) : And(Not(reachesArm), other);
        }

        return condition.IsLogic && a.Type.IsInteger() && IsCheap(a) && IsCheap(b)
            ? Of(helpers.Select(a.Type), a.Type, condition, a, b)
            : Plain(Operator.If, a.Type, condition, a, b);
    }

    private static bool IsMinusOne(Term term) => term.Type.IsSigned() && term.Constant is { Bits: -1 };

    private static bool IsCheap(Term term) => term.IsAtom
        || (term.Size <= CheapSize && term.Form.Precedence is Precedence.Additive or Precedence.Comparison && term.Operands.All(operand => operand.IsAtom));

    // Where the right side is cheap and cannot fault, laziness cannot be observed.
    private Term Connect(Operator op, Term a, Term b)
    {
        var decisive = op == Operator.Or;
        if (a.Constant is { } left)
        {
            return left.AsBool == decisive ? a : b;
        }

        if (b.Constant is { } right && (right.AsBool != decisive || !a.MayFault))
        {
            return right.AsBool == decisive ? b : a;
        }

        return Plain(a.IsLogic && b.IsLogic ? (decisive ? Operator.BitOr : Operator.BitAnd) : op, ScalarType.Bool, a, b);
    }

    private Term Plain(Operator op, ScalarType result, params Term[] operands)
    {
        var right = op.Divides() || op is Operator.ShiftLeft or Operator.ShiftRight ? operands[1].Constant : null;
        var key = (op, operands[0].Type, result, right);
        if (!knownForms.TryGetValue(key, out var form))
        {
            knownForms[key] = form = forms.Of(op, operands[0].Type, result, right);
        }

        return Of(form, result, operands);
    }

    private Term Bounded(Term term)
    {
        if (nameMethod is null || (term.Height < MethodHeight && term.Size < MethodSize))
        {
            return term;
        }

        var method = nameMethod();
        return new Term(new Form(method + "()") { Faults = term.MayFault }, term.Type) { Outlined = (method, term) };
    }
}
