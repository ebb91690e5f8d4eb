using Lola.Core.Kernel;
using Lola.Verifier.Encodings;

namespace Lola.Verifier.Invariants;

/// <summary>A signal's value at an offset, zero or false where the trace lacks it; with no signal, whether the offset exists.</summary>
internal sealed record Probe(Signal? Signal, int Offset)
{
    public ScalarType Type => Signal?.Type ?? ScalarType.Bool;

    public string Encode(Unrolling unrolling, int position)
    {
        var exists = Offset == 0 ? Smt.True : unrolling.Positions.Exists(position + Offset);
        var zero = Type == ScalarType.Bool ? Smt.False : Smt.Number(0, Type.IsFloat());
        return Signal is null ? exists
            : exists == Smt.False ? zero
            : Smt.Ite(exists, unrolling.At(Signal, position + Offset).Text, zero);
    }
}
