using Lola.Generator.Naming;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the structs that the events pass.</summary>
internal sealed class NoticeWriter(MonitorPlan plan, CodeWriter code)
{
    private readonly bool isTimed = plan.Names.Timed is not null;
    private readonly bool hasValues = plan.Held.Owners.Count > 0;

    private NoticeProperty When =>
        isTimed
            ? new(ApiValues.TimeSpan, "Time", "The time of the step that gave the notice.")
            : new("long", "Position", "The position that the notice is about, from 0.");

    public void Write()
    {
        Write(
            "TriggerNotice",
            "A trigger has fired.",
            "\"trigger\"",
            new("int", "Number", "The trigger's number in the file, from 1."),
            new("string", "Name", "The trigger's property in <see cref=\"Verdict\"/>."),
            new("string", "Message", "The trigger's message, or else its condition.")
        );
        Write(
            "ViolationNotice",
            "An assumption or assertion was false.",
            "IsAssumption ? \"assumption\" : \"assertion\"",
            new("bool", "IsAssumption", "True for an assumption, false for an assertion."),
            new("string", "Id", $"Its id; for an input, <c>{NoticeTableWriter.FiniteId}</c> or <c>{NoticeTableWriter.MemberId}</c>."),
            new("string", "Message", "Its message, or else what was violated, with its condition.")
        );
    }

    private void Write(string type, string summary, string kind, NoticeProperty first, NoticeProperty name, NoticeProperty message)
    {
        code.Block($"\n/// <summary>{summary}</summary>\npublic readonly struct {type} : global::System.IFormattable", () =>
        {
            WriteState(type, [When, first, name], message);
            WriteText(kind, name);
        });
    }

    private void WriteState(string type, NoticeProperty[] plain, NoticeProperty message)
    {
        var stored = hasValues ? plain : [.. plain, message];
        NoticeProperty[] hidden = hasValues ? [new("string", "_message", ""), new(plan.Held.TypeOfOne, "_values", "")] : [];
        NoticeProperty[] all = [.. stored, .. hidden];
        code.Lines(hidden.Select(field => $"private readonly {field.Type} {field.Name};"));
        code.Block($"\ninternal {type}({string.Join(", ", all.Select(member => $"{member.Type} {member.Parameter}"))})", () =>
            code.Lines(all.Select(member => $"{member.Name} = {member.Parameter};"))
        );
        code.Lines(stored.Select(member => $"\n/// <summary>{member.Summary}</summary>\npublic {member.Type} {member.Name} {{ get; }}"));
        if (hasValues)
        {
            code.Member($"/// <summary>{message.Summary} A message with values is put together each time that it is read.</summary>");
            code.Line("public string Message => _values.Text() ?? _message;");
        }
    }

    // An interface of the base library is all that the notices of different monitors can have in common.
    private void WriteText(string kind, NoticeProperty name)
    {
        var when = isTimed ? $"(Time.Ticks / 10000000m).ToString({CSharp.Invariant})" : $"Position.ToString({CSharp.Invariant})";
        var whole = isTimed ? "ToString(\"when\", null) + \" s: \" + Message" : "Position + \": \" + Message";
        code.Member(
            $$"""
            /// <summary>The {{When.Parameter}} and the message.</summary>
            public override string ToString() => {{whole}};

            /// <summary>One part of the notice, for a handler that serves all monitors.</summary>
            /// <param name="format"><c>monitor</c>, <c>kind</c>, <c>name</c>, <c>message</c> or <c>when</c>. Any other gives the whole.</param>
            /// <param name="formatProvider">Not used: numbers are in the invariant culture.</param>
            public string ToString(string format, global::System.IFormatProvider formatProvider)
            {
                switch (format)
                {
                    case "monitor": return {{CSharp.String(plan.Options.ClassName)}};
                    case "kind": return {{kind}};
                    case "name": return {{name.Name}};
                    case "message": return Message;
                    case "when": return {{when}};
                    default: return ToString();
                }
            }
            """
        );
    }

    private sealed record NoticeProperty(string Type, string Name, string Summary)
    {
        public string Parameter => Identifiers.Camel(Name);
    }
}
