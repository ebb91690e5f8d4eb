using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the <c>Verdict</c> struct: a few words of <see cref="Flags"/>.</summary>
internal sealed class VerdictWriter(MonitorPlan plan, CodeWriter code, NoticeTableWriter table)
{
    private readonly Flags flags = plan.Flags;
    private readonly string describe = plan.Names.Class.Claim("Describe", plan.Names.Verdict.IsTaken);

    public string Union { get; } = plan.Names.Verdict.Claim("Union");

    /// <summary>The method that gives the bits from a multiple of 64 on.</summary>
    public string WordAt { get; } = plan.Names.Verdict.Claim("WordAt");

    /// <summary>The verdict that says nothing but that a row was late.</summary>
    public string OnlyLate
    {
        get
        {
            var bit = CSharp.Mask(flags.WordType, 1UL << flags.Late.Shift);
            return $"new Verdict({string.Join(", ", Enumerable.Range(0, flags.WordCount).Select(word => word == flags.Late.Word ? bit : "0"))})";
        }
    }

    /// <summary>Writes the method behind <c>ToString</c>. It is in the class, where no trigger's name can hide the table.</summary>
    public void WriteDescription() => code.Block($"\nprivate static string {describe}(Verdict verdict)", () =>
        {
            code.Line(
                $$"""
                var parts = new global::System.Collections.Generic.List<string>();
                for (int i = 0; i < {{table.Table}}.Length; i++)
                {
                    {{table.Type}} source = {{table.Table}}[i];
                    string kind = source.IsAssumption ? "AssumptionViolated" : "AssertionViolated";
                    string part = source.Number > 0 ? source.Name : kind + "(" + source.Name + ")";
                    if ((verdict.{{WordAt}}(i) >> i % 64 & 1) != 0 && !parts.Contains(part)) parts.Add(part);
                }

                """
            );
            var others = new[] { "ArithmeticFault", plan.Names.Timed?.Late }.OfType<string>();
            code.Lines(others.Select(name => $"if (verdict.{name}) parts.Add(\"{name}\");"));
            code.Line("return parts.Count == 0 ? \"None\" : string.Join(\", \", parts);");
        });

    public void Write()
    {
        code.Member($"/// <summary>What one {(plan.Names.Timed is null ? "step" : "call")} settled.</summary>");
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

            /// <summary>Whether an assumption was false or an input was NaN, infinite or outside its enum. The proofs then no longer cover this run.</summary>
            public bool AssumptionViolated => {Any(Flags.IsAssumption)};

            /// <summary>Whether an assertion was false.</summary>
            public bool AssertionViolated => {Any(Flags.IsAssertion)};

            /// <summary>Whether something was divided by zero.</summary>
            public bool ArithmeticFault => {Test(flags.Fault)};
            """
        );
        if (plan.Names.Timed is { } timed)
        {
            code.Member("/// <summary>Whether the row's time had passed already, so that it was taken at a later one.</summary>");
            code.Line($"public bool {timed.Late} => {Test(flags.Late)};");
        }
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

            /// <summary>The triggers that fired and the checks that were violated, with commas between them, or <c>None</c>.</summary>
            public override string ToString() => {describe}(this);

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
