using Lola.Core.Kernel;
using Lola.Verifier.Encodings;

namespace Lola.Verifier.Invariants;

/// <summary>A value in a trace, seen from a position, that a <see cref="FormulaInvariant"/> can be about.</summary>
internal interface IProbe
{
    ScalarType Type { get; }

    string Encode(Unrolling unrolling, int position);
}

/// <summary>A signal's value at an offset, zero or false where the trace lacks it; with no signal, whether the offset exists.</summary>
internal sealed record Probe(Signal? Signal, int Offset) : IProbe
{
    public ScalarType Type => Signal?.Type ?? ScalarType.Bool;

    public string Encode(Unrolling unrolling, int position)
    {
        var exists = Offset == 0 ? Smt.True : unrolling.Positions.Exists(position + Offset);
        if (Signal is null)
        {
            return exists;
        }

        var zero = Type == ScalarType.Bool ? Smt.False : Smt.Number(0, Type.IsFloat());
        return exists == Smt.False ? zero : Smt.Ite(exists, unrolling.At(Signal, position + Offset).Text, zero);
    }
}
