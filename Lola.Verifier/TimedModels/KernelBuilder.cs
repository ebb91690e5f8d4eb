using Lola.Core.Analysis;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Verifier.TimedModels;

/// <summary>Collects the signals and the facts of a synchronous kernel. Names are for people, and appear in evidence.</summary>
internal sealed class KernelBuilder(SourceFile source)
{
    private readonly List<StreamDeclaration> streams = [];
    private readonly HashSet<string> names = [];

    public Dictionary<Signal, Meaning> Meanings { get; } = [];

    /// <summary>What holds in every step of every real run.</summary>
    public List<Expr> Facts { get; } = [];

    public Signal Input(string name, StreamType type, Meaning meaning, bool isStandIn = false)
    {
        var input = Add(name, type, isInput: true, isStandIn);
        Meanings[input] = meaning;
        return input;
    }

    /// <summary>An output whose definition the caller sets.</summary>
    public Signal Declare(string name, StreamType type) => Add(name, type, isInput: false, isStandIn: false);

    /// <summary>An output. Its definition is given the signal, to read its past.</summary>
    public Signal Define(string name, StreamType type, Func<Signal, Formula> definition)
    {
        var output = Declare(name, type);
        output.Definition = definition(output).Expr;
        return output;
    }

    /// <summary>Whether a condition has held in every step so far.</summary>
    public Formula Always(string name, Formula condition) =>
        Define(name, new StreamType(ScalarType.Bool), self => condition & Formula.Before(self, new Literal(Value.Bool(true))));

    public void State(Formula fact) => Facts.Add(fact.Expr);

    public void State(Formula when, Formula fact) => State(when.Implies(fact));

    public Specification Build() => new(source, [.. streams], Scheduler.Plan([.. streams]));

    private Signal Add(string name, StreamType type, bool isInput, bool isStandIn)
    {
        while (!names.Add(name))
        {
            name += "'";
        }

        var signals = new List<Signal>();
        var stream = new StreamDeclaration
        {
            Index = streams.Count,
            Span = default,
            Comment = "",
            Name = name,
            NameSpan = default,
            IsInput = isInput,
            Type = type,
            Signals = signals,
        };
        signals.Add(new Signal(streams.Count, name, type.Scalar!.Value, stream) { Declared = type, IsStandIn = isStandIn });
        streams.Add(stream);
        return signals[0];
    }
}
