using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Ranges;

/// <summary>A signal's latest values in sorted order, for percentiles. The tree holds each as a <c>long</c> that sorts as the value does.</summary>
internal sealed class RankedValues
{
    private const string Converter = "global::System.BitConverter";

    private static readonly string KeyOfFloat = Helpers.Method(
        "A number that sorts as the float does, with -0 below 0 and NaN above all.",
        "long KeyOf(double a)",
        $"a != a ? long.MaxValue : {Converter}.DoubleToInt64Bits(a) ^ ({Converter}.DoubleToInt64Bits(a) >> 63 & long.MaxValue)"
    );

    private static readonly string FloatOfKey = Helpers.Method(
        "The float that has a key.",
        "double FloatOf(long key)",
        $"{Converter}.Int64BitsToDouble(key ^ (key >> 63 & long.MaxValue))"
    );

    private readonly Helpers helpers;
    private readonly string tree;
    private readonly int capacity;

    public RankedValues(Ranking ranking, int delay, Fields fields, Helpers helpers)
    {
        this.helpers = helpers;
        Newest = new Sample(ranking.Signal, 0, delay, null);
        capacity = ranking.Capacity;
        tree = fields.Claim(Fields.StemOf(ranking.Signal) + "Sorted");
        var type = helpers.Use(SortedValuesSource.Name, SortedValuesSource.Text);
        fields.Add(
            new CompoundField(
                $"readonly {type} {tree} = new {type}({capacity})",
                $"the latest {capacity} of {ranking.Signal.Name}",
                SortedValuesSource.Bytes(capacity),
                $"{tree}.Clear();"
            )
        );
    }

    public Sample Newest { get; }

    private ScalarType Type => Newest.Signal.Type;

    /// <summary>Runs once for each of the signal's values, before the readers. What it takes in before the start, no reader counts.</summary>
    public Statement Update(StepFrame frame, StepValues signals) => new($"{tree}.Add({Key("{0}")});", signals.Read(frame, Newest));

    public Term Smallest(TermFactory terms, Term count, Term place) =>
        terms.Of(new Form(ValueOf($"{tree}.Smallest({{0}}, {{1}})"), Tightness.Unary), Type, count, place);

    /// <summary>Its values, oldest first.</summary>
    public SavedValues Saved(StepFrame frame) =>
        SavedValues.Several(capacity, i =>
            new(Type, ValueOf($"{tree}.Back({capacity - 1} - {i})"), $"{tree}.Add({Key("value")});")
            {
                Exists = frame.HasPassed($"{Newest.Lag + capacity - 1} - {i}"),
            }
        );

    private string Key(string value)
    {
        if (Type.IsFloat())
        {
            return helpers.Use($"KeyOf({value})", KeyOfFloat);
        }

        return Type == ScalarType.UInt64 ? $"(long)({value}) ^ long.MinValue" : value;
    }

    private string ValueOf(string key)
    {
        var wide = Type.IsFloat() ? helpers.Use($"FloatOf({key})", FloatOfKey) : key;
        return Type == ScalarType.UInt64 ? $"(ulong)({key} ^ long.MinValue)" : $"({Type.Keyword()}){wide}";
    }
}
