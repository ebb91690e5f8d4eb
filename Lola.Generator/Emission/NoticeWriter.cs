using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the events, their arguments, and the code that turns a verdict's bits into notices.</summary>
internal sealed class NoticeWriter(MonitorPlan plan, CodeWriter code, VerdictWriter verdict)
{
    private const string FiniteId = "finite";
    private const int MessageLength = 200;

    private readonly string type = plan.Names.Class.Claim("NoticeSource");
    private readonly string table = plan.Names.Class.Claim("NoticeSources");
    private readonly string field = plan.Fields.Claim("sources");

    public string Deliver { get; } = plan.Names.Class.Claim("Deliver");

    public void WriteTable()
    {
        code.Block(
            $"\n// One for each bit of a verdict.\nprivate static readonly {type}[] {table} =",
            () => code.Lines(plan.Flags.Sources.Select(Entry)),
            "};"
        );
        code.Member($"// Makes the constructor build the table, so that no step does.\nprivate readonly {type}[] {field} = {table};");
    }

    public void WriteEvents() =>
        code.Member(
            """
            /// <summary>Raised for each trigger that fires, after the step has updated the state.</summary>
            public event global::System.Action<TriggerNotice> Triggered;

            /// <summary>Raised for each violated assumption or assertion, after the step has updated the state.</summary>
            public event global::System.Action<ViolationNotice> Violated;
            """
        );

    public void WriteDelivery() =>
        code.Member(
            $$"""
            /// <summary>Gives a step's notices in declaration order. If a handler throws, the others are still given, and then the first exception is thrown.</summary>
            private Verdict {{Deliver}}(Verdict verdict)
            {
                long step = {{plan.Control.Steps.Name}} - 1; // A handler may take further steps.
                global::System.Runtime.ExceptionServices.ExceptionDispatchInfo failure = null;
                for (int first = 0; first < {{field}}.Length; first += 64)
                {
                    ulong bits = verdict.{{verdict.WordAt}}(first);
                    for (int i = first; bits != 0 && i < {{field}}.Length; i++, bits >>= 1)
                    {
                        if ((bits & 1) == 0)
                        {
                            continue;
                        }

                        {{type}} source = {{field}}[i];
                        try
                        {
                            if (source.Number > 0)
                            {
                                Triggered?.Invoke(new TriggerNotice(step - source.Delay, source.Number, source.Name, source.Message));
                            }
                            else
                            {
                                Violated?.Invoke(new ViolationNotice(step - source.Delay, source.IsAssumption, source.Name, source.Message));
                            }
                        }
                        catch (global::System.Exception exception)
                        {
                            failure = failure ?? global::System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(exception);
                        }
                    }
                }

                failure?.Throw();
                return verdict;
            }
            """
        );

    public void WriteTypes()
    {
        WriteNotice(
            "TriggerNotice",
            "A trigger has fired.",
            [
                ("int", "Number", "The trigger's number in the file, from 1."),
                ("string", "Name", "The trigger's property in <see cref=\"Verdict\"/>."),
                ("string", "Message", "The trigger's message, or else its condition."),
            ]
        );
        WriteNotice(
            "ViolationNotice",
            "An assumption or assertion was false.",
            [
                ("bool", "IsAssumption", "True for an assumption, false for an assertion."),
                ("string", "Id", $"Its id, or <c>{FiniteId}</c> for a float input that is NaN or infinite."),
                ("string", "Message", "What was violated, with its condition."),
            ]
        );
        code.Member(
            $$"""
            private sealed class {{type}}
            {
                public readonly int Delay, Number;
                public readonly bool IsAssumption;
                public readonly string Name, Message;

                public {{type}}(int delay, int number, bool isAssumption, string name, string message)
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
    }

    private void WriteNotice(string name, string summary, (string Type, string Name, string Summary)[] own)
    {
        (string Type, string Name, string Summary)[] members =
        [
            ("long", "Position", "The position that the notice is about, from 0."),
            .. own,
        ];
        code.Block($"\n/// <summary>{summary}</summary>\npublic readonly struct {name}", () =>
        {
            code.Block(
                $"internal {name}({string.Join(", ", members.Select(member => $"{member.Type} {Identifiers.Camel(member.Name)}"))})",
                () => code.Lines(members.Select(member => $"{member.Name} = {Identifiers.Camel(member.Name)};"))
            );
            code.Lines(
                members.Select(member => $"\n/// <summary>{member.Summary}</summary>\npublic {member.Type} {member.Name} {{ get; }}")
            );
            code.Member(
                "/// <summary>The position and the message.</summary>\npublic override string ToString() => Position + \": \" + Message;"
            );
        });
    }

    private string Entry(Declaration source)
    {
        var (number, name, message) = source switch
        {
            Trigger trigger => (trigger.Number, plan.Names.MemberOf(trigger), plan.Specification.MessageOf(trigger)),
            Check check => (
                0,
                check.Id,
                $"{(check.IsAssumption ? "Assumption" : "Assertion")} {check.Id} is violated: {plan.Specification.Source.Excerpt(check.Condition.Span, MessageLength)}"
            ),
            _ => (0, FiniteId, $"Input {((StreamDeclaration)source).Name} is NaN or infinite"),
        };
        return $"new {type}(delay: {plan.DelayOf(source)}, number: {number}, isAssumption: {Value.Bool(Flags.IsAssumption(source))}, {CSharp.String(name)}, {CSharp.String(message)}),";
    }
}
