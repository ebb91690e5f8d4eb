using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>A C# expression of exactly one scalar type. <see cref="TermFactory"/> makes equal terms one object.</summary>
internal sealed class Term
{
    public Term(Form form, ScalarType type, params Term[] operands)
    {
        Form = form;
        Type = type;
        Operands = operands;
        MayFault = form.Faults;
        foreach (var operand in operands)
        {
            MayFault |= operand.MayFault;
            Height = Math.Max(Height, operand.Height + 1);
            Size += operand.Size;
        }
    }

    public Form Form { get; }

    public Operator? Operator => Form.Operator;

    public ScalarType Type { get; }

    public Term[] Operands { get; }

    public Value? Constant { get; init; }

    /// <summary>A variable or a constant, which no local would make cheaper.</summary>
    public bool IsAtom { get; init; }

    /// <summary>For a call that stands for a term too large to write in place: the method's name and that term.</summary>
    public (string Method, Term Body)? Outlined { get; init; }

    public bool MayFault { get; }

    public int Height { get; } = 1;

    public int Size { get; } = 1;

    /// <summary>A variable whose value changes within a step, so that two mentions of it are never taken for equal.</summary>
    public static Term Mutable(string name, ScalarType type) => new(new Form(name), type) { IsAtom = true };
}
