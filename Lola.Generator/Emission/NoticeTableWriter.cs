using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the table that says what each bit of a verdict stands for.</summary>
internal sealed class NoticeTableWriter(MonitorPlan plan, CodeWriter code)
{
    public const string FiniteId = "finite";
    public const string MemberId = "enum";

    private const int MessageLength = 200;

    /// <summary>The class of its entries.</summary>
    public string Type { get; } = plan.Names.Class.Claim("NoticeSource");

    public string Table { get; } = plan.Names.Class.Claim("NoticeSources");

    /// <summary>The table as an instance sees it.</summary>
    public string Field { get; } = plan.Fields.Claim("sources");

    public void WriteTable()
    {
        code.Block(
            $"\n// One for each bit of a verdict.\nprivate static readonly {Type}[] {Table} =",
            () => code.Lines(plan.Flags.Sources.Select(Entry)),
            "};"
        );
        code.Member($"// Makes the constructor build the table, so that no step does.\nprivate readonly {Type}[] {Field} = {Table};");
    }

    public void WriteType() =>
        code.Member(
            $$"""
            private sealed class {{Type}}
            {
                public readonly int Delay, Number;
                public readonly bool IsAssumption;
                public readonly string Name, Message;

                public {{Type}}(int delay, int number, bool isAssumption, string name, string message)
                {
                    Delay = delay;
                    Number = number;
                    IsAssumption = isAssumption;
                    Name = name;
                    Message = message;
                }
            }
            """
        );

    private static (string Name, string Message) Describe(StreamDeclaration input) =>
        (Flags.HasFloat(input), Flags.HasEnum(input)) switch
        {
            (_, false) => (FiniteId, $"Input {input.Name} is NaN or infinite"),
            (false, true) => (MemberId, $"Input {input.Name} is outside its enum"),
            (true, true) => (FiniteId, $"Input {input.Name} is NaN, infinite or outside its enum"),
        };

    private string Entry(Declaration source)
    {
        var (name, message) = source switch
        {
            Trigger trigger => (plan.Names.MemberOf(trigger), plan.Specification.MessageOf(trigger)),
            Check check => (check.Id, check.Message ?? DefaultMessage(check)),
            _ => Describe((StreamDeclaration)source),
        };
        var kind = $"number: {(source as Trigger)?.Number ?? 0}, isAssumption: {Value.Bool(Flags.IsAssumption(source))}";
        return $"new {Type}(delay: {plan.DelayOf(source)}, {kind}, {CSharp.String(name)}, {CSharp.String(message)}),";
    }

    private string DefaultMessage(Check check)
    {
        var kind = check.IsAssumption ? "Assumption" : "Assertion";
        return $"{kind} {check.Id} is violated: {plan.Specification.Source.Excerpt(check.Condition.Span, MessageLength)}";
    }
}
