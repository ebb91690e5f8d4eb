using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the structs that carry the values of messages, and the code that turns them into the text of <see cref="MessageTemplate"/>.</summary>
internal sealed class MessageWriter(MonitorPlan plan, CodeWriter code)
{
    private readonly HeldValues held = plan.Held;

    public void Write()
    {
        if (held.Owners.Count > 0)
        {
            code.Block($"\nprivate struct {held.TypeOfAll}", WriteAll);
            code.Block($"\ninternal struct {held.TypeOfOne}", WriteOne);
        }
    }

    private static IReadOnlyList<MessageValue> ValuesOf(ConditionDeclaration owner) => owner.Template!.Values;

    private int BitOf(ConditionDeclaration owner)
    {
        var (word, shift) = plan.Flags.Of(owner);
        return (word * 64) + shift;
    }

    private void WriteAll()
    {
        foreach (var owner in held.Owners)
        {
            code.Lines(ValuesOf(owner).Select((value, i) => $"public {value.Value.Type.Keyword()} {held.MemberOf(owner, i)};"));
        }

        string Pack(ConditionDeclaration owner)
        {
            var values = ValuesOf(owner).Select((value, i) => $", Value{i} = {CSharp.ToBits(value.Value.Type, held.MemberOf(owner, i))}");
            return $"case {BitOf(owner)}: return unchecked(new {held.TypeOfOne} {{ Source = {BitOf(owner) + 1}{string.Concat(values)} }});";
        }

        WriteSwitch($"public {held.TypeOfOne} Of(int bit)", "bit", held.Owners.Select(Pack), $"default({held.TypeOfOne})");
    }

    private void WriteOne()
    {
        string Render(ConditionDeclaration owner)
        {
            var texts = owner.Template!.Texts.Select(CSharp.String).ToList();
            var pieces = ValuesOf(owner).SelectMany((value, i) => new[] { Show(value, $"Value{i}"), texts[i + 1] }).Prepend(texts[0]);
            return $"case {BitOf(owner) + 1}: return unchecked(string.Concat(new[] {{ {string.Join(", ", pieces)} }}));";
        }

        code.Line("public int Source; // the message's bit in a verdict, from 1");
        code.Lines(Enumerable.Range(0, held.Owners.Max(owner => ValuesOf(owner).Count)).Select(i => $"public long Value{i};"));
        WriteSwitch("public string Text()", "Source", held.Owners.Select(Render), "null");
    }

    private void WriteSwitch(string signature, string subject, IEnumerable<string> cases, string otherwise) =>
        code.Block("\n" + signature, () =>
            code.Block($"switch ({subject})", () => code.Lines([.. cases, $"default: return {otherwise};"]))
        );

    private string Show(MessageValue value, string bits)
    {
        var type = value.Value.Type;
        if (type == ScalarType.Bool)
        {
            return $"{bits} != 0 ? \"true\" : \"false\"";
        }

        if (value.Type.Shape == TypeShape.Enum)
        {
            return NameOfMember(value.Type, bits);
        }

        var isDuration = value.Type.Shape == TypeShape.Duration;
        var number = isDuration ? $"{bits} / 1e9" : CSharp.FromBits(type, bits);
        var format = value.Format ?? (isDuration || type.IsFloat() ? "R" : "D");
        return $"({number}).ToString({CSharp.String(format)}, {CSharp.Invariant})";
    }

    private string NameOfMember(StreamType type, string bits)
    {
        var method = "NameIn" + plan.Api.TypeOf(type).TrimStart('@');
        var cases = type.Members.Select(member => $"        case {CSharp.Int32(member.Value)}: return {CSharp.String(member.Name)};\n");
        var source = $$"""
            /// <summary>The name of a member, as the specification has it.</summary>
            public static string {{method}}(long value)
            {
                switch (value)
                {
            {{string.Concat(cases)}}        default: return value.ToString({{CSharp.Invariant}});
                }
            }
            """;
        return plan.Helpers.Use($"{method}({bits})", source);
    }
}
