using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>Builds terms: folds constants and makes equal terms one.</summary>
/// <param name="fault">Null outside a step.</param>
/// <param name="nameMethod">Names a method for a term that is too large for the compilers; null where none can be.</param>
internal sealed class TermFactory(Helpers helpers, FaultBit? fault, Func<string>? nameMethod)
{
    /// <summary>The nodes of one method. Far larger ones the JIT compiler does not optimise.</summary>
    public const int MethodSize = 600;

    // The C# compiler gives up on deep nesting.
    private const int MethodHeight = 32;

    private readonly OperatorForms forms = new(helpers, fault);
    private readonly Dictionary<(Operator, ScalarType, ScalarType, Value?), Form> knownForms = [];
    private readonly Dictionary<(string, ScalarType, Term?, Term?, Term?), Term> known = [];
    private readonly Dictionary<Value, Term> constants = [];

    public Helpers Helpers => helpers;

    public Logic Logic => field ??= new Logic(this);

    /// <summary>Terms made so far stay valid, but later ones are no longer taken for equal to them.</summary>
    public void Forget()
    {
        known.Clear();
        constants.Clear();
        Logic.Forget();
    }

    public Term Constant(Value value)
    {
        if (!constants.TryGetValue(value, out var term))
        {
            var text = CSharp.Literal(value);
            var form = new Form(text, text[0] is '-' or '(' ? Tightness.Unary : Tightness.Primary);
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
    public Term Apply(Operator op, params Term[] operands) =>
        Apply(op, op.IsComparison() ? ScalarType.Bool : operands[op == Operator.If ? 1 : 0].Type, operands);

    public Term Apply(Operator op, ScalarType result, params Term[] operands)
    {
        var a = operands[0];
        var b = operands[Math.Min(1, operands.Length - 1)];
        if (op != Operator.If && a.Constant is { } left && b.Constant is { } right && Constants.Apply(op, result, left, right) is { } value)
        {
            return Constant(value);
        }

        // These are the simplifications. Any other operator gets its own C#, from a table that names them all.
        return op switch
        {
            Operator.If => Logic.If(a, b, operands[2]),
            Operator.Not => Logic.Not(a),
            Operator.Implies => Logic.Implies(a, b),
            _ when a.Type == ScalarType.Bool => Logic.Connect(op, a, b),

            // C# throws on the least value.
            Operator.Divide when IsMinusOne(b) => Apply(Operator.Negate, a),
            Operator.Remainder when IsMinusOne(b) => Apply(Operator.Multiply, a, Constant(Value.Zero(result))),
            Operator.Divide when IntegerBehind(b) is { } whole => Of(forms.Division(op, result, whole.Type), result, a, whole),
            Operator.Abs when result.IsUnsigned() => a,
            Operator.Cast when result == a.Type => a,
            _ => Plain(op, result, operands),
        };
    }

    /// <summary>A binary operator that needs no helper, applied to text that needs no parentheses.</summary>
    public string Spell(Operator op, ScalarType type, string a, string b) =>
        forms.Of(op, type, type, null).Template.Replace("{0}", a).Replace("{1}", b);

    public Term Not(Term a) => Apply(Operator.Not, a);

    public Term And(Term a, Term b) => Apply(Operator.And, a, b);

    public Term Or(Term a, Term b) => Apply(Operator.Or, a, b);

    public Term If(Term condition, Term a, Term b) => Logic.If(condition, a, b);

    /// <summary>The operator's own C#, without simplifying.</summary>
    public Term Plain(Operator op, ScalarType result, params Term[] operands)
    {
        var right = op.Divides() || op.Facts().Shifts ? operands[1].Constant : null;
        var key = (op, operands[0].Type, result, right);
        if (!knownForms.TryGetValue(key, out var form))
        {
            knownForms[key] = form = forms.Of(op, operands[0].Type, result, right);
        }

        return Of(form, result, operands);
    }

    private static bool IsMinusOne(Term term) => term.Type.IsSigned() && term.Constant is { Bits: -1 };

    /// <summary>The integer of which a term is the Float64, where C#'s own conversion is right.</summary>
    private static Term? IntegerBehind(Term term) =>
        term is { Operator: Operator.Cast, Type: ScalarType.Float64, Operands: [{ Type: not ScalarType.UInt64 } whole] }
        && whole.Type.IsInteger()
            ? whole
            : null;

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
