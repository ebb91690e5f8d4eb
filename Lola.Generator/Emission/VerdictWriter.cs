using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the <c>Verdict</c> struct: a few words of <see cref="Flags"/>.</summary>
internal sealed class VerdictWriter(MonitorPlan plan, CodeWriter code)
{
    private readonly Flags flags = plan.Flags;

    public string Union { get; } = plan.Names.Verdict.Claim("Union");

    /// <summary>The method that gives the bits from a multiple of 64 on.</summary>
    public string WordAt { get; } = plan.Names.Verdict.Claim("WordAt");

    public void Write()
    {
        code.Member("/// <summary>What one step settled.</summary>");
        code.Block("public readonly struct Verdict : global::System.IEquatable<Verdict>", () =>
        {
            var type = flags.WordType.Keyword();
            code.Line(Each("\n", (field, _) => $"private readonly {type} {field};"));
            code.Block($"\ninternal Verdict({Each(", ", (_, name) => $"{type} {name}")})", () =>
                code.Line(Each("\n", (field, name) => $"{field} = {name};"))
            );
            WriteProperties();
            WriteMethods();
        });
    }

    private string Field(int word) => flags.Name("_bits", word);

    private string Each(string separator, Func<string, string, string> item) =>
        string.Join(separator, Enumerable.Range(0, flags.WordCount).Select(word => item(Field(word), flags.Name("bits", word))));

    private string Test(int word, ulong mask) => $"({Field(word)} & {CSharp.Mask(flags.WordType, mask)}) != 0";

    private string Test((int Word, int Shift) bit) => Test(bit.Word, 1UL << bit.Shift);

    private string Any(Func<Declaration, bool> include) =>
        string.Join(" || ", flags.Masks(include).Select(part => Test(part.Word, part.Mask)).DefaultIfEmpty("false"));

    private void WriteProperties()
    {
        foreach (var trigger in plan.Specification.Triggers)
        {
            var remark = plan.DelayOf(trigger) > 0 ? $"It is about the position {plan.DelayOf(trigger)} before the step's. " : "";
            code.Document(
                trigger.Comment,
                $"Whether trigger {trigger.Number} fired.",
                plan.Specification.Source.Slice(trigger.Span),
                remark
            );
            code.Line($"public bool {plan.Names.MemberOf(trigger)} => {Test(flags.Of(trigger))};");
        }

        code.Member(
            $"""
            /// <summary>Whether any trigger fired.</summary>
            public bool AnyTriggered => {Any(source => source is Trigger)};

            /// <summary>Whether an assumption was false or a float input was not finite. The proofs then no longer cover this run.</summary>
            public bool AssumptionViolated => {Any(Flags.IsAssumption)};

            /// <summary>Whether an assertion was false.</summary>
            public bool AssertionViolated => {Any(Flags.IsAssertion)};

            /// <summary>Whether something was divided by zero.</summary>
            public bool ArithmeticFault => {Test(flags.Fault)};
            """
        );
    }

    private void WriteMethods()
    {
        code.Member(
            $"""
            /// <summary>Whether two verdicts say the same.</summary>
            public static bool operator ==(Verdict left, Verdict right) => left.Equals(right);

            /// <summary>Whether two verdicts differ.</summary>
            public static bool operator !=(Verdict left, Verdict right) => !left.Equals(right);

            /// <inheritdoc/>
            public bool Equals(Verdict other) => {Each(" && ", (field, _) => $"{field} == other.{field}")};

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is Verdict other && Equals(other);

            /// <inheritdoc/>
            public override int GetHashCode() => {Each(" ^ ", (field, _) => field + ".GetHashCode()")};

            internal Verdict {Union}(in Verdict other) => new Verdict({Each(", ", (field, _) => $"{field} | other.{field}")});
            """
        );
        code.Block($"\ninternal ulong {WordAt}(int first)", () =>
            code.Block("switch (first / 64)", () =>
                code.Lines(
                    Enumerable.Range(0, flags.WordCount).Select(word => $"case {word}: return {Field(word)};").Append("default: return 0;")
                )
            )
        );
    }
}
