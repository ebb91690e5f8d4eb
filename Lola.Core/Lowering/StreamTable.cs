using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Text;

namespace Lola.Core.Lowering;

/// <summary>Makes the kernel's streams, the user's and hidden ones, and numbers their signals.</summary>
/// <param name="declared">The number of the user's declarations, which come first.</param>
internal sealed class StreamTable(int declared)
{
    private readonly Dictionary<Symbol, StreamDeclaration> streams = [];
    private int signals;

    public List<StreamDeclaration> Hidden { get; } = [];

    /// <summary>The hidden streams that may divide by zero, and whose fault that is.</summary>
    public List<(Origin Origin, Symbol Owner)> Owned { get; } = [];

    public StreamDeclaration this[Symbol symbol] => streams[symbol];

    public static void Define(IReadOnlyList<Signal> signals, IReadOnlyList<Expr> definitions)
    {
        for (var i = 0; i < signals.Count; i++)
        {
            signals[i].Definition = definitions[i];
        }
    }

    public void Declare(Symbol symbol, int index)
    {
        var own = new List<Signal>();
        streams[symbol] = new StreamDeclaration
        {
            Index = index,
            Span = symbol.Syntax!.Span,
            Comment = symbol.Syntax.Comment,
            Name = symbol.Name,
            NameSpan = symbol.NameSpan,
            IsInput = symbol.Kind == SymbolKind.Input,
            Type = symbol.Type.Resolve(),
            Signals = own,
        };
        AddSignals(streams[symbol], own);
    }

    public void DeclareLocal(Symbol local)
    {
        streams[local] = Hide("local", HiddenRole.Local, local.NameSpan, local.Type.Resolve(), clock: null);
        Owned.Add((streams[local].Origin!, local.Owner));
    }

    /// <summary>A hidden scalar. Its definition is left to the caller, who may need the signal to write it.</summary>
    public Signal Hide(string label, HiddenRole role, SourceSpan span, ScalarType type, Signal? clock) =>
        Hide(label, role, span, new StreamType(type), clock).Signals[0];

    /// <summary>A hidden stream with one signal for each definition.</summary>
    public IReadOnlyList<Signal> Keep(string label, HiddenRole role, Signal? clock, params Expr[] definitions)
    {
        var kept = HideLike(label, role, clock, definitions);
        Define(kept, definitions);
        return kept;
    }

    /// <summary>A hidden stream with the types of some values, and no definitions yet.</summary>
    public IReadOnlyList<Signal> HideLike(string label, HiddenRole role, Signal? clock, IReadOnlyList<Expr> values)
    {
        List<StreamType> types = [.. values.Select(value => new StreamType(value.Type))];
        return Hide(label, role, values[0].Span, types is [var only] ? only : new StreamType(types), clock).Signals;
    }

    public StreamDeclaration Hide(string label, HiddenRole role, SourceSpan span, StreamType type, Signal? clock)
    {
        var own = new List<Signal>();
        var stream = new StreamDeclaration
        {
            Index = declared + Hidden.Count,
            Span = span,
            Comment = "",
            Name = FormattableString.Invariant($"{label}#{Hidden.Count}"),
            NameSpan = span,
            IsInput = role == HiddenRole.Timing,
            Type = type,
            Signals = own,
            Origin = new Origin(role, span),
            Clock = clock,
        };
        Hidden.Add(stream);
        AddSignals(stream, own);
        return stream;
    }

    private void AddSignals(StreamDeclaration stream, List<Signal> own)
    {
        foreach (var leaf in stream.Type.Leaves())
        {
            own.Add(new Signal(signals++, stream.Name + leaf.Path, leaf.Type, stream) { Declared = leaf.Declared });
        }

        if (signals > Limits.Streams)
        {
            var message =
                $"A file may have {Limits.Streams} streams at most, counting each scalar of a value, and those that functions and windows need. Split it.";
            throw new DiagnosticException(LanguageCodes.LimitExceeded, stream.NameSpan, message);
        }
    }
}
