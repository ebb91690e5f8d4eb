using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Settings;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>The bits of the triggers in one word of a verdict that fire once, and the field that has those which have fired.</summary>
internal sealed record SpentWord(int Word, ulong Mask, Field Field);

/// <summary>Every decision about a monitor that precedes its text: what it computes, its state and its names.</summary>
internal abstract class MonitorPlan
{
    private const int CommentLength = 110;

    protected MonitorPlan(Specification specification, MonitorOptions options)
    {
        Specification = specification;
        Options = options;
        Names = new PublicNames(specification, options.ClassName, options.OwnMembers);
        Flags = new Flags(specification, options.RuntimeChecks);
        Order = StepOrder.Of(specification, Flags);
        RunningSignals = [.. Order.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals).OrderBy(signal => signal.Index)];
        Fields = new Fields(Names, [options.ClassName, .. options.OwnMembers.All()]);
        HelperClass = Names.Class.Claim("Ops");
        Helpers = new Helpers(HelperClass, Callees, specification.Timing is not null);
        Api = new ApiValues(Names.Types, Helpers);
        Held = new HeldValues(Flags, Names, Fields);
        Views = specification.Outputs.Where(output => output.Type.Shape == TypeShape.Array).ToDictionary(output => output, AddView);
    }

    public Specification Specification { get; }

    public MonitorOptions Options { get; }

    public PublicNames Names { get; }

    public Fields Fields { get; }

    public Flags Flags { get; }

    /// <summary>What the monitor computes, each after what it needs.</summary>
    public IReadOnlyList<Declaration> Order { get; }

    /// <summary>The signals of <see cref="Order"/>.</summary>
    public IReadOnlyList<Signal> RunningSignals { get; }

    public string HelperClass { get; }

    public Callees Callees { get; } = new();

    public Helpers Helpers { get; }

    public ApiValues Api { get; }

    public HeldValues Held { get; }

    /// <summary>For each output that is an array, the field that its property fills and returns.</summary>
    public IReadOnlyDictionary<StreamDeclaration, string> Views { get; }

    public abstract ReadSurvey Reads { get; }

    public abstract IReadOnlyList<SpentWord> Spent { get; }

    /// <summary>Statements that compute the fields that follow from <see cref="SavedProgress"/>.</summary>
    public abstract string AfterRestore { get; }

    public long StateSize => Fields.All.Sum(each => each.Bytes) + Fields.Compounds.Sum(each => each.Bytes);

    /// <summary>Terms for what happens between steps, which cannot fault.</summary>
    protected TermFactory RestingTerms => field ??= new TermFactory(Helpers, fault: null, nameMethod: null);

    /// <summary>How properties and saved states see a signal, between steps.</summary>
    public abstract StepFrame RestingFrameOf(Signal signal);

    /// <summary>Whether a signal's latest value is needed after its step, even if nothing reads its past.</summary>
    public abstract bool KeepsLatest(Signal signal);

    /// <summary>The field with that value; null where the history has it alone.</summary>
    public abstract Field? LatestFieldOf(Signal signal);

    /// <summary>The start of a saved state: how far the trace has come.</summary>
    /// <param name="signals">In the order of the saved state.</param>
    public abstract IEnumerable<SavedValues> SavedProgress(IEnumerable<Signal> signals);

    public int DelayOf(Declaration declaration) => Specification.Schedule.DelayOf(declaration)!.Value;

    public Field SpentOf(Declaration trigger) => Spent.First(spent => spent.Word == Flags.Of(trigger).Word).Field;

    /// <summary>The comment above a declaration's statements: its text, or for a hidden stream the text that it serves.</summary>
    public IEnumerable<Statement> Describe(Declaration declaration)
    {
        var origin = (declaration as StreamDeclaration)?.Origin;
        var text = Specification.Source.Excerpt(origin?.Span ?? declaration.Span, CommentLength);
        var comment = origin is null ? text : $"For {text}";
        return text.Length == 0 ? [] : [Statement.Comment(comment)];
    }

    protected IReadOnlyList<SpentWord> AddSpentWords()
    {
        Field Add(int word) =>
            Fields.Add(Flags.Name("spent", word), Value.Zero(Flags.WordType), "the bits of each trigger_once that has fired");
        return
        [
            .. Flags.Masks(source => source is Trigger { Once: true }).Select(once => new SpentWord(once.Word, once.Mask, Add(once.Word))),
        ];
    }

    private string AddView(StreamDeclaration output)
    {
        var name = Fields.Claim(Identifiers.Camel(output.Name) + "View");
        var element = Api.TypeOf(output.Type.Elements[0]);
        var declaration = $"readonly {element}[] {name} = new {element}[{output.Type.Elements.Count}]";
        Fields.Add(new CompoundField(declaration, $"what the property of {output.Name} shows", Fields.BytesOf(output.Signals)));
        return name;
    }
}
